package dev.graunt.format.basis;

import dev.graunt.actuarial.projection.Schedule;
import dev.graunt.actuarial.projection.Shape;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.GivenBase;
import dev.graunt.basis.TableYear;
import dev.graunt.basis.Timetable;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the keys that say when and how initial rates give way to ultimate ones. */
final class TimetableKeys {
    static final int LONGEST_SPAN = 200;

    private static final Map<String, Function<Yaml, Shape>> SHAPES = Map.of(
            "linear", section -> new Shape.Linear(),
            "cubic", TimetableKeys::cubic,
            "geometric",
                    section -> new Shape.Geometric(section.get("kept-each-year").fraction(0, 1)));

    private TimetableKeys() {}

    static Timetable read(Yaml improvement, BaseMethod base) {
        Yaml ultimate = improvement.get("ultimate");
        TableYear holdThrough =
                year(improvement.get("initial"), "until", "hold").orElse(new TableYear.AfterData(1));
        TableYear ultimateFrom = year(ultimate, "from", "after")
                .orElseThrow(() -> ultimate.error("say when these rates start: 'from: 2040', or 'after: 20'"));
        Yaml start = ultimate.find("from").orElseGet(() -> ultimate.get("after"));
        // A stated year can be held against a moving one only once the data are known, or where none are used.
        boolean alike = holdThrough.getClass() == ultimateFrom.getClass();
        boolean usesData = Stream.of(improvement.get("initial").find("window"), ultimate.find("share-of-observed"))
                .anyMatch(Optional::isPresent);
        int origin = !alike && !usesData && base instanceof GivenBase given ? given.year() : 0;
        if ((alike || origin > 0) && ultimateFrom.given(origin) <= holdThrough.given(origin)) {
            throw start.error("the ultimate rates must start after the initial rates end; give more than "
                    + (holdThrough.given(origin) - (ultimateFrom instanceof TableYear.AfterData ? origin : 0)));
        }
        return new Timetable(holdThrough, ultimateFrom, shape(improvement), start.place());
    }

    private static Optional<TableYear> year(Yaml section, String fixed, String afterData) {
        section.notBoth(fixed, afterData);
        return section.find(fixed)
                .<TableYear>map(year -> new TableYear.Fixed(year.year()))
                .or(() -> section.find(afterData).map(years -> new TableYear.AfterData(years.whole(0, LONGEST_SPAN))));
    }

    private static Shape shape(Yaml section) {
        Shape shape = section.find("shape")
                .map(name -> name.oneOf(SHAPES))
                .orElse(TimetableKeys::cubic)
                .apply(section);
        if (!(shape instanceof Shape.Cubic) && section.find("left-at-midpoint").isPresent()) {
            throw section.get("left-at-midpoint")
                    .error("applies only to 'shape: cubic'; remove it, or change the shape");
        }
        if (!(shape instanceof Shape.Geometric)
                && section.find("kept-each-year").isPresent()) {
            throw section.get("kept-each-year")
                    .error("applies only to 'shape: geometric'; remove it, or change the shape");
        }
        return shape;
    }

    private static Shape cubic(Yaml section) {
        return new Shape.Cubic(section.find("left-at-midpoint")
                .map(share -> Schedules.read(share, value -> value.fraction(0, 1)))
                .orElse(Schedule.flat(0.5)));
    }
}
