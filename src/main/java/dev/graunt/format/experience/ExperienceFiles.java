package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What some files hold, read as one delivery.
 *
 * @param populations in the order of their ids
 * @param released the latest date that any of the files gives itself
 * @param notes what was left out, and why
 */
public record ExperienceFiles(
        List<Experience> populations, @Nullable LocalDate released, List<String> notes) {
    /** The id of a population that neither its file nor the user names. */
    public static final String UNNAMED = "unnamed";

    /**
     * Reads all of the files, or none.
     *
     * @throws InputException with the bad rows of the first file that has any
     */
    public static ExperienceFiles read(List<TextFile> files, ReadOptions options) {
        Delivery delivery = new Delivery(options);
        for (TextFile file : files) {
            if (!HmdReader.read(file, delivery) && !PlainTableReader.read(file, delivery)) {
                throw new InputException(
                        file.name(),
                        "is neither a Human Mortality Database file nor a table whose header names a year, ages, "
                                + "and either measure and value or columns such as deaths and exposure");
            }
        }
        return delivery.finish();
    }
}
