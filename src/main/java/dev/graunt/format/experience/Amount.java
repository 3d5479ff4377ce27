package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.format.sheet.NumberStyle;
import java.util.Locale;
import java.util.Set;

/** A cell's number, or the kind of its absence, before its ages are settled. */
record Amount(State state, double value) {
    /** From the most that is known to the least. */
    enum State {
        STATED,
        SUPPRESSED,
        MISSING
    }

    static final Amount MISSING = new Amount(State.MISSING, 0);
    static final Amount SUPPRESSED = new Amount(State.SUPPRESSED, 0);

    private static final Set<String> WORDS_FOR_MISSING = Set.of(
            "", ".", "..", "...", "…", ":", "na", "n/a", "#n/a", "null", "missing", "not applicable", "not available");
    private static final Set<String> WORDS_FOR_SUPPRESSED = Set.of("suppressed", "x", "*", "c", "[c]");

    static Amount of(double value) {
        // The figure's own guard, here, where the row is still known.
        return new Amount(State.STATED, new Figure.Stated(Ages.single(0), value).value());
    }

    static Amount of(String cell, NumberStyle numbers) {
        String text = cell.toLowerCase(Locale.ROOT);
        if (WORDS_FOR_MISSING.contains(text)) {
            return MISSING;
        }
        return WORDS_FOR_SUPPRESSED.contains(text) ? SUPPRESSED : of(numbers.parse(cell));
    }

    static boolean isAbsence(String cell) {
        String text = cell.toLowerCase(Locale.ROOT);
        return WORDS_FOR_MISSING.contains(text) || WORDS_FOR_SUPPRESSED.contains(text);
    }

    boolean isStated() {
        return state == State.STATED;
    }

    /** Times a power of ten. */
    Amount shifted(int places) {
        return isStated() && places != 0 ? of(NumberStyle.shifted(value, places)) : this;
    }

    Figure at(Ages ages) {
        return switch (state) {
            case STATED -> new Figure.Stated(ages, value);
            case SUPPRESSED -> new Figure.Suppressed(ages);
            case MISSING -> new Figure.Missing(ages);
        };
    }
}
