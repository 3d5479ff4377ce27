package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.sheet.Progress;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What some files hold, read as one delivery.
 *
 * @param populations in the order of their ids
 * @param chosen the one of them that the user picked; null if all are wanted
 * @param released the latest date that any of the files gives itself
 * @param notes what was left out or changed, and why
 */
public record ExperienceFiles(
        List<Experience> populations,
        @Nullable String chosen,
        @Nullable LocalDate released,
        List<Source> sources,
        List<String> notes) {
    /** The id of a population that neither its file nor the user names. */
    public static final String UNNAMED = "unnamed";

    /** A table that was read, and whose it was taken to be. */
    public record Source(String name, String source) {}

    public static ExperienceFiles read(List<InputFile> files, ReadOptions options) {
        return read(files, options, Progress.NONE);
    }

    /**
     * Reads all of the files, or none.
     *
     * @throws InputException with the bad rows of all of them
     */
    public static ExperienceFiles read(List<InputFile> files, ReadOptions options, Progress progress) {
        Delivery delivery = new Delivery(options);
        Sources sources = new Sources(delivery, progress);
        files.forEach(sources::read);
        List<Experience> populations = delivery.finish();
        if (populations.isEmpty() && !files.isEmpty()) {
            throw new InputException(
                    files.get(0).name(),
                    "has no figure for a whole year"
                            + delivery.notes().stream().map(note -> "\n" + note).collect(Collectors.joining()));
        }
        String chosen = options.population();
        if (!options.by().isEmpty()) {
            chosen = chosen == null || delivery.subPopulations().isWhole(chosen) ? null : chosen;
        } else {
            populations = named(populations, chosen, options.reference());
        }
        return new ExperienceFiles(populations, chosen, delivery.released(), sources.read(), delivery.notes());
    }

    /** Gives the only population the user's id, and the reference to the chosen one, or else to all the others. */
    private static List<Experience> named(List<Experience> read, @Nullable String chosen, @Nullable String reference) {
        if (reference != null
                && (reference.equals(chosen)
                        || (chosen == null
                                && read.size() == 1
                                && read.get(0).population().equals(reference)))) {
            throw new InputException("--reference", "'" + reference + "' cannot be its own reference");
        }
        return read.stream()
                .map(one -> {
                    String id = chosen != null && read.size() == 1 ? chosen : one.population();
                    boolean refers =
                            reference != null && !id.equals(reference) && (chosen == null || chosen.equals(id));
                    return refers || !id.equals(one.population())
                            ? new Experience(
                                    id, refers ? reference : one.reference().orElse(null), one.series())
                            : one;
                })
                .toList();
    }

    /** The same files, with each population's figures narrowed. */
    public ExperienceFiles map(UnaryOperator<Experience> narrowing) {
        return new ExperienceFiles(populations.stream().map(narrowing).toList(), chosen, released, sources, notes);
    }

    /** The populations to send as a release: the chosen one, or all. Each must have an id. */
    public List<Experience> toRelease() {
        List<Experience> wanted = populations.stream()
                .filter(one -> chosen == null || one.population().equals(chosen))
                .toList();
        if (wanted.isEmpty()) {
            throw new InputException(
                    "--population",
                    "the files hold "
                            + populations.stream()
                                    .map(one -> "'" + one.population() + "'")
                                    .collect(Collectors.joining(", "))
                            + ", not '" + chosen + "'");
        }
        if (wanted.stream()
                .anyMatch(one ->
                        one.population().equals(UNNAMED) || one.population().startsWith(UNNAMED + "-"))) {
            throw new InputException("the files", "name no population; give its id with --population");
        }
        List<Experience> filled =
                wanted.stream().filter(one -> !one.series().isEmpty()).toList();
        if (filled.isEmpty()) {
            throw new InputException("the files", "hold no figure for the years and the sex asked for");
        }
        return filled;
    }

    /** The date that ranks it against other releases: the files' own, or else now. */
    public Instant releasedOr(Instant now) {
        return released == null ? now : released.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
}
