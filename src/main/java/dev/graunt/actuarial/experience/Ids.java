package dev.graunt.actuarial.experience;

import java.util.regex.Pattern;

/** The rule for the ids of populations and tables, which stand in routes, keys and file names. */
public final class Ids {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,99}");

    private Ids() {}

    /** Returns the id, or refuses it. */
    public static String check(String id) {
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException("'" + id + "' cannot be an id; use up to 100 of the letters a to z, "
                    + "digits, '-', '_' and '.', as in plan-retirees");
        }
        return id;
    }
}
