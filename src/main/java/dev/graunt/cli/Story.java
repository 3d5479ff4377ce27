package dev.graunt.cli;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.WaitingYear;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.basis.Basis;
import dev.graunt.pipeline.intake.Revision;
import dev.graunt.pipeline.review.Outcome;
import dev.graunt.pipeline.review.Review;
import dev.graunt.pipeline.review.TableStatus;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts what the pipeline did into lines for people. */
final class Story {
    private Story() {}

    static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * fraction);
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String list(Collection<?> items) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** The sexes that have an observed year; if none has, the failure says what the figures lack. */
    static List<Sex> observedSexes(Experience experience, String cause) {
        List<Sex> sexes = experience.sexes().stream()
                .filter(sex -> !experience.history(sex, cause).isEmpty())
                .toList();
        if (sexes.isEmpty()) {
            List<String> lines = new ArrayList<>(List.of("no year has both deaths and exposures, or rates"
                    + (experience.causes().isEmpty()
                            ? ""
                            : ", for the cause '" + cause + "'; there are " + list(experience.causes()))));
            lines.addAll(waiting(experience.population(), experience.waiting()));
            throw new MissingDataException(String.join("\n", lines));
        }
        return sexes;
    }

    /** A line for each reason for which years wait. */
    static List<String> waiting(String population, List<WaitingYear> waiting) {
        Map<String, List<WaitingYear>> byReason = waiting.stream()
                .collect(Collectors.groupingBy(WaitingYear::reason, LinkedHashMap::new, Collectors.toList()));
        List<String> lines = new ArrayList<>();
        byReason.forEach((reason, alike) -> lines.add(population + " is waiting in "
                + Years.describe(alike.stream().map(WaitingYear::year).sorted().toList())
                + " (" + list(alike.stream().map(WaitingYear::sex).distinct().toList()) + "): " + reason));
        return lines;
    }

    static String revision(Revision revision) {
        return revision.population() + " revision " + revision.revision() + ": " + count(revision.added(), "figure")
                + " added"
                + (revision.replaced() > 0 ? String.format(Locale.ROOT, ", %,d replaced", revision.replaced()) : "")
                + (revision.years().isEmpty() ? "" : " in " + Years.describe(revision.years()));
    }

    /** What followed from a release or a basis, for each table that it bears on. */
    static List<String> outcome(Outcome outcome) {
        List<String> lines = new ArrayList<>();
        for (TableStatus table : outcome.tables()) {
            int before = lines.size();
            outcome.reviews().stream()
                    .filter(review ->
                            review.table().equals(table.table()) && review.status() != Review.Status.SUPERSEDED)
                    .forEach(review -> lines.addAll(review(review)));
            outcome.published().stream()
                    .filter(version -> Basis.idOf(version.table()).equals(table.table()))
                    .forEach(version -> {
                        lines.add(version.table() + " version " + version.version() + " published, sha256 "
                                + version.sha256());
                        version.notes().forEach(note -> lines.add("  note: " + note));
                    });
            if (lines.size() == before || table.message() != null) {
                lines.add(standing(table));
            }
        }
        return lines;
    }

    /** The date of a latest version that is not in effect yet. */
    static String unlessBegun(TableStatus table) {
        LocalDate effective = table.effective();
        return effective != null && effective.isAfter(LocalDate.now(ZoneOffset.UTC)) ? " from " + effective : "";
    }

    static String standing(TableStatus table) {
        String inForce = table.version() == 0
                ? "no table yet"
                : "version " + table.version() + " stays in force" + unlessBegun(table);
        if (table.message() != null) {
            return table.table() + " is " + (table.state() == TableStatus.State.FAILED ? "failed" : "waiting") + " ("
                    + inForce + "): " + table.message();
        }
        return table.table() + ": " + inForce
                + (table.openReview() == null ? "" : "; review " + table.openReview() + " is open");
    }

    /** A review in brief: why, at what cost, and who decides. */
    static List<String> review(Review review) {
        Double impact = review.impact();
        List<String> lines = new ArrayList<>();
        lines.add("review " + review.review() + " of " + review.table() + " is " + review.status()
                + (impact == null ? "" : ", impact " + percent(impact)));
        review.causes().forEach(cause -> lines.add("  " + cause.kind() + ": " + cause.detail()));
        Review.Decision decision = review.decision();
        if (decision != null) {
            lines.add("  " + review.status() + " by " + decision.by() + ": " + decision.reason());
        } else if (review.status() == Review.Status.OPEN) {
            lines.add("  a person decides, because " + String.join(", and ", review.objections()));
            if (!review.barred().isEmpty()) {
                lines.add("  it may not be approved by " + list(review.barred()));
            }
        }
        return lines;
    }
}
