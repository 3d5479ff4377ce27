package dev.graunt.actuarial.experience;

import java.util.stream.Collectors;

/** A year that has some figures, but feeds no analysis and fires no trigger until more arrive. */
public record WaitingYear(Sex sex, int year, String cause, String reason) {
    static String bareReason(Series series) {
        return "a newer figure replaced part of a band, and left ages "
                + series.bare().stream().map(Ages::toString).collect(Collectors.joining(", "))
                + " without " + series.key().measure();
    }
}
