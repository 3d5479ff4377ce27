package dev.graunt.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Gathers the bad rows of a file, so that they are reported together. */
public final class Problems {
    private static final int MOST_SHOWN = 20;

    private final List<String> shown = new ArrayList<>();
    private int count;

    public void add(String place, String cause) {
        if (count++ < MOST_SHOWN) {
            shown.add(place + ": " + cause);
        }
    }

    /** Reads one row, and notes whatever it refuses. */
    public void attempt(Supplier<String> place, Runnable reading) {
        try {
            reading.run();
        } catch (IllegalArgumentException e) {
            add(place.get(), String.valueOf(e.getMessage()));
        }
    }

    public void throwIfAny() {
        if (count > MOST_SHOWN) {
            shown.add("and " + (count - MOST_SHOWN) + " more");
        }
        if (count > 0) {
            throw new InputException(shown);
        }
    }
}
