package dev.graunt.format.rates;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.Problems;
import dev.graunt.format.experience.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a file of the Society of Actuaries holds, as XTbML or as its CSV. It goes by the keys on the values, since
 * declared ranges can be wrong.
 */
record SoaTables(
        String file, String name, @Nullable Content content, List<Part> parts, ToDoubleFunction<String> numbers) {
    /** Graunt's own one-year tables say their year so. */
    private static final Pattern PERIOD = Pattern.compile("calendar year (\\d{4})$");

    /** A value, with its key on each axis. */
    record Value(List<String> keys, String text, String place) {}

    /** One of a file's tables. */
    record Part(String description, List<String> axes, List<Value> values) {
        boolean isSelect() {
            return axes.contains("duration");
        }
    }

    /** The sex that the file's title names, if it names just one. The format has no field for it. */
    Optional<Sex> titledSex() {
        return Labels.sexIn(name);
    }

    /**
     * The rates of one of its tables, or of one for each sex.
     *
     * @param wanted the table's number, words of its description, or "ultimate"; null where the file has only one
     */
    List<GivenRate> rates(Content needed, @Nullable String wanted) {
        if (content != null && content != needed) {
            throw new InputException(
                    file,
                    "'" + name + "' is "
                            + (needed == Content.IMPROVEMENT
                                    ? "not a projection scale"
                                    : "a projection scale, not a mortality table"));
        }
        List<Part> matching = IntStream.range(0, parts.size())
                .filter(index -> wanted == null || matches(index, wanted))
                .mapToObj(parts::get)
                .toList();
        if (matching.size() == 1) {
            return rates(matching.get(0), null, needed);
        }
        if (matching.size() == 2
                && matching.stream()
                                .flatMap(part -> Labels.sexIn(part.description()).stream())
                                .distinct()
                                .count()
                        == 2) {
            return matching.stream()
                    .flatMap(
                            part -> rates(part, Labels.sexIn(part.description()).orElseThrow(), needed).stream())
                    .toList();
        }
        if (parts.stream().anyMatch(Part::isSelect) && parts.size() > 1) {
            throw new InputException(file, "is a select table; use its ultimate rates, with 'part: ultimate'");
        }
        throw new InputException(
                file,
                "pick one of its tables with 'part:' and its number, or words that only it has: "
                        + IntStream.range(0, parts.size())
                                .mapToObj(index ->
                                        (index + 1) + " '" + parts.get(index).description() + "'")
                                .collect(Collectors.joining(", ")));
    }

    private boolean matches(int index, String wanted) {
        if (wanted.matches("\\d{1,2}")) {
            return Integer.parseInt(wanted) == index + 1;
        }
        Part part = parts.get(index);
        return wanted.equalsIgnoreCase("ultimate")
                ? !part.isSelect()
                : Labels.word(part.description()).contains(Labels.word(wanted));
    }

    private List<GivenRate> rates(Part part, @Nullable Sex sex, Content needed) {
        if (part.isSelect()) {
            throw new InputException(file, "a select table has rates by duration; only an ultimate one can be used");
        }
        int age = part.axes().indexOf("age");
        int year = part.axes().indexOf("year");
        if (age < 0 || part.axes().size() != (year < 0 ? 1 : 2)) {
            throw new InputException(file, "its axes are " + part.axes() + "; give rates by age, or by age and year");
        }
        Optional<Integer> period =
                PERIOD.matcher(part.description()).results().findFirst().map(found -> Integer.valueOf(found.group(1)));
        List<GivenRate> rates = new ArrayList<>();
        Problems problems = new Problems();
        for (Value value : part.values()) {
            problems.attempt(value::place, () -> {
                if (value.keys().size() != part.axes().size()) {
                    throw new IllegalArgumentException("a value needs a key for each of the axes " + part.axes());
                }
                GivenRate rate = new GivenRate(
                        sex,
                        Labels.ages(value.keys().get(age)),
                        year < 0
                                ? period.orElse(null)
                                : Integer.valueOf(Labels.year(value.keys().get(year))),
                        value.text().isEmpty() ? null : numbers.applyAsDouble(value.text()),
                        value.place());
                rates.add(needed == Content.PROBABILITIES ? unlessFactor(rate) : rate);
            });
        }
        problems.throwIfAny();
        return rates;
    }

    /** The SOA files tables of factors near 1 under the same type as mortality. */
    private GivenRate unlessFactor(GivenRate rate) {
        Double value = rate.value();
        if (value != null && value > 0.75 && rate.ages().first() == 50) {
            throw new InputException(
                    rate.place(), "'" + name + "' has " + value + " at age 50, so it holds no death rates");
        }
        return rate;
    }

    static void requireUnscaled(String factor, String place) {
        if (!factor.matches("0*(\\.0*)?")) {
            throw new InputException(place, "its values are scaled; give plain rates, with a ScalingFactor of 0");
        }
    }
}
