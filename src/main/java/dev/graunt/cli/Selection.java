package dev.graunt.cli;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.basis.Basis;
import dev.graunt.format.InputException;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.trigger.Evidence;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The populations that some files hold, and the one that the user chose.
 *
 * @param chosen the value of {@code --population}, which is among them
 * @param sex the value of {@code --sex}
 */
record Selection(
        List<Experience> all,
        @Nullable String chosen,
        @Nullable Sex sex) {

    /** The chosen population, or all of them if none was chosen. */
    List<Experience> wanted() {
        return chosen == null ? all : List.of(named(chosen));
    }

    /** The one population that a calculation is about. */
    Experience one() {
        List<Experience> wanted = wanted();
        if (wanted.size() != 1) {
            throw new InputException(
                    "the files",
                    all.isEmpty()
                            ? "are needed: give deaths and exposures, or rates"
                            : "hold " + ids()
                                    + "; pick one with --population (with --by, name their sum with --reference)");
        }
        return wanted.get(0);
    }

    /** The same files, with no population chosen. */
    Selection unchosen() {
        return new Selection(all, null, sex);
    }

    /** As if later years had not come. */
    Selection through(int lastYear) {
        return new Selection(all.stream().map(one -> one.through(lastYear)).toList(), chosen, sex);
    }

    /** The experience for a basis. One that needs none gets none where no file is given. */
    Evidence evidenceFor(Basis basis) {
        String population = basis.population();
        boolean isOptional = !basis.needsExperience() && all.size() != 1 && chosen == null;
        if (population == null || (isOptional && find(population).isEmpty())) {
            return isOptional ? Evidence.NONE : evidence(one());
        }
        return evidence(basis.needsExperience() || all.size() > 1 ? forBasis(population) : one());
    }

    /** The population that a basis names, unless the user chose another or the files name none. */
    private Experience forBasis(String population) {
        boolean unnamed = all.size() == 1 && all.get(0).population().equals(ExperienceFiles.UNNAMED);
        if (chosen != null || unnamed) {
            return one();
        }
        return find(population)
                .orElseThrow(() -> new MissingDataException("the basis needs experience of '" + population
                        + "', and the files hold " + ids() + "; give its files, or name another with --population"));
    }

    /** A population with its reference, where the files hold that too. */
    Evidence evidence(Experience own) {
        return own.reference()
                .flatMap(this::find)
                .map(other -> new Evidence(own, other))
                .orElseGet(() -> Evidence.of(own));
    }

    private Experience named(String id) {
        return find(id).orElseThrow(
                        () -> new InputException("--population", "the files hold " + ids() + ", not '" + id + "'"));
    }

    private Optional<Experience> find(String id) {
        return all.stream().filter(one -> one.population().equals(id)).findFirst();
    }

    private String ids() {
        return all.isEmpty()
                ? "no population"
                : all.stream()
                        .map(one -> "'" + one.population() + "'")
                        .limit(20)
                        .collect(Collectors.joining(", "));
    }
}
