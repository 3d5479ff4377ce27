package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.projection.Overlay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a list of {@code overlays}. */
final class OverlaySection {
    private static final int FOR_GOOD = 9999;

    private OverlaySection() {}

    /** The notes take a warning for an overlay that reaches further than it seems to. */
    static List<Overlay> read(Yaml list, Consumer<String> notes) {
        List<Overlay> overlays = new ArrayList<>();
        for (Yaml item : list.items()) {
            Overlay overlay = overlay(item);
            double neutral = overlay.kind() == Overlay.Kind.ADD ? 0 : 1;
            Stream.of(overlay.amount().male(), overlay.amount().female())
                    .map(line -> line.points().firstEntry())
                    .filter(youngest -> youngest.getKey() > 0 && youngest.getValue() != neutral)
                    .forEach(youngest -> notes.accept(item.place() + ": its value at age "
                            + youngest.getKey().intValue()
                            + " holds at all younger ages too; to spare them, put '"
                            + (youngest.getKey().intValue() - 1)
                            + (neutral == 0 ? ": 0" : ": 100%") + "' before it"));
            overlays.add(overlay);
        }
        return overlays;
    }

    private static Overlay overlay(Yaml item) {
        item.allowing("name", "add", "multiply", "years").notBoth("add", "multiply");
        Polyline strength = item.find("years")
                .map(OverlaySection::strength)
                .orElseGet(() -> new Polyline(new TreeMap<>(Map.of(0.0, 1.0, (double) FOR_GOOD, 1.0))));
        return item.find("add")
                .map(amount ->
                        new Overlay(Overlay.Kind.ADD, Schedules.read(amount, value -> value.rate(-1, 1)), strength))
                .or(() -> item.find("multiply")
                        .map(amount -> new Overlay(
                                Overlay.Kind.MULTIPLY,
                                Schedules.read(amount, value -> value.fraction(0, 20)),
                                strength)))
                .orElseThrow(() -> item.error("say what it does to q: 'multiply: 115%', or 'add: 0.001'"));
    }

    /** One span in full, or a share for each of several. */
    private static Polyline strength(Yaml years) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        if (!years.isMap()) {
            add(points, years, years.text(), 1);
        } else {
            years.entries().forEach((span, share) -> add(points, share, span, share.fraction(0, 10)));
        }
        if (points.isEmpty()) {
            throw years.error("has no years; write 2020-2022, or as in {2020: 100%, 2025: 0%}");
        }
        return new Polyline(points);
    }

    private static void add(NavigableMap<Double, Double> points, Yaml place, String label, double share) {
        Years span = place.checked(() -> label.endsWith("+")
                ? new Years(Years.parse(label.substring(0, label.length() - 1)).first(), FOR_GOOD)
                : Years.parse(label));
        if (!points.isEmpty() && span.first() <= points.lastKey()) {
            throw place.error(label + " overlaps or precedes the years before it; give each year once, in order");
        }
        points.put((double) span.first(), share);
        points.put((double) span.last(), share);
    }
}
