package dev.graunt.cli;

import dev.graunt.actuarial.valuation.Interest;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Reads the options that hold rates and shares. */
final class Percentages {
    private Percentages() {}

    /** A share between 0 and 1, written 70% or 0.7. */
    static double share(String text) {
        double share = fraction(text);
        if (share <= 0 || share >= 1) {
            throw new IllegalArgumentException("'" + text + "' is not a share between 0 and 1, such as 70% or 0.7");
        }
        return share;
    }

    /** A yearly rate, written 4% or 0.04. */
    static double rate(String text) {
        double rate = fraction(text);
        if (!text.strip().endsWith("%") && Math.abs(rate) > 0.2) {
            throw new IllegalArgumentException("did you mean " + text.strip() + "%? Write it with the sign");
        }
        if (Math.abs(rate) > 0.5) {
            throw new IllegalArgumentException("'" + text + "' is not between -50% and 50%");
        }
        return rate;
    }

    /** One rate, or several in turn: {@code 10%:20,5%} is 10% for 20 years, and then 5%. */
    static Interest interest(String text) {
        List<String> items = List.of(text.split(",", -1));
        List<Interest.Step> steps = new ArrayList<>();
        for (String item : items.subList(0, items.size() - 1)) {
            String[] parts = item.split(":", -1);
            if (parts.length != 2 || !parts[1].strip().matches("[1-9]\\d{0,2}")) {
                throw new IllegalArgumentException("'" + item + "' needs its whole years, as in 10%:20,5%");
            }
            steps.add(new Interest.Step(rate(parts[0]), Integer.parseInt(parts[1].strip())));
        }
        String last = items.get(items.size() - 1);
        if (last.contains(":")) {
            throw new IllegalArgumentException("'" + last + "' needs a rate to follow it, as in 10%:20,5%");
        }
        return new Interest(steps, rate(last));
    }

    private static double fraction(String text) {
        String number = text.strip().replaceFirst(" ?%$", "");
        if (!number.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?")) {
            throw new IllegalArgumentException("'" + text + "' is not a number such as 4% or 0.04");
        }
        return new BigDecimal(number)
                .movePointLeft(text.strip().endsWith("%") ? 2 : 0)
                .doubleValue();
    }
}
