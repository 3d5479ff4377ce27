package dev.graunt.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Gathers the bad rows of a file, so that they are reported together. */
public final class Problems {
    private static final int MOST_SHOWN = 100;

    private final List<String> shown = new ArrayList<>();
    private String latest = "";
    private int count;

    public void add(String place, String cause) {
        add(place + ": " + cause);
    }

    /** Notes a refusal that gives its own places. */
    public void add(InputException refusal) {
        String.valueOf(refusal.getMessage()).lines().forEach(this::add);
    }

    private void add(String problem) {
        // A row of a grid has many cells, and often the same fault in each.
        if (!problem.equals(latest) && count++ < MOST_SHOWN) {
            shown.add(problem);
        }
        latest = problem;
    }

    /** Reads one row, and notes whatever it refuses. */
    public void attempt(Supplier<String> place, Runnable reading) {
        try {
            reading.run();
        } catch (IllegalArgumentException e) {
            add(place.get(), String.valueOf(e.getMessage()));
        }
    }

    public int count() {
        return count;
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
