package dev.graunt.platform.audit;

import org.jspecify.annotations.Nullable;

/** A person, and the reason that they give for a request or a decision. */
public record Statement(String by, String reason) {
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_REASON = 4000;

    public Statement {
        by = checkedName(by);
        reason = checked("reason", reason, LONGEST_REASON);
    }

    public static String checkedName(@Nullable String name) {
        return checked("by", name, LONGEST_NAME);
    }

    private static String checked(String field, @Nullable String text, int longest) {
        if (text == null || text.isBlank() || text.length() > longest) {
            throw new IllegalArgumentException("'" + field + "' is required, with at most " + longest + " characters");
        }
        if (text.chars().anyMatch(c -> Character.isISOControl(c) && !Character.isWhitespace(c))) {
            throw new IllegalArgumentException("'" + field + "' holds a control character; remove it");
        }
        return text.strip();
    }
}
