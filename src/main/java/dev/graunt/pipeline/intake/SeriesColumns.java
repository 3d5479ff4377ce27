package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import jakarta.persistence.Embeddable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.annotations.Type;
import org.jspecify.annotations.Nullable;

/** A series as one row with array columns, which stores some fifty times as fast as a row for each figure. */
@Embeddable
record SeriesColumns(
        String measure,
        String sex,
        int year,
        String cause,
        boolean provisional,
        @Type(ArrayColumn.Texts.class) List<String> ages,
        @Type(ArrayColumn.Numbers.class) List<@Nullable Double> figures,
        @Type(ArrayColumn.Texts.class) List<String> suppressed,
        @Type(ArrayColumn.Texts.class) List<String> bare) {

    /** The same few labels recur in every row. */
    private static final Map<String, Ages> PARSED = new ConcurrentHashMap<>();

    static SeriesColumns of(Series series) {
        SeriesData data = SeriesData.of(series);
        return new SeriesColumns(
                data.measure().toString(),
                data.sex().toString(),
                data.year(),
                data.cause(),
                data.provisional(),
                labels(data.ages()),
                data.values(),
                labels(data.suppressed()),
                labels(series.bare()));
    }

    Series toSeries() {
        List<Figure> all = new ArrayList<>(ages.size());
        for (int i = 0; i < ages.size(); i++) {
            all.add(SeriesData.figure(parse(ages.get(i)), figures.get(i), suppressed.contains(ages.get(i))));
        }
        return new Series(
                new SeriesKey(Measure.parse(measure), Sex.parse(sex), year, cause),
                all,
                provisional,
                bare.stream().map(SeriesColumns::parse).toList());
    }

    private static Ages parse(String label) {
        return PARSED.computeIfAbsent(label, Ages::parse);
    }

    private static List<String> labels(List<Ages> ages) {
        return ages.stream().map(Ages::toString).toList();
    }
}
