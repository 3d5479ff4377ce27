package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.projection.Overlay;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.ByCauseImprovement;
import dev.graunt.basis.ConvergingImprovement;
import dev.graunt.basis.Outlook;
import dev.graunt.basis.RatesByAge;
import dev.graunt.basis.RatioBase;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads what a basis says of the future: its {@code improvement} and {@code overlays}, and its {@code variants}. */
final class Outlooks {
    private static final int MOST_VARIANTS = 10;

    private final Yaml root;
    private final BaseMethod base;
    private final Attachments files;

    Outlooks(Yaml root, BaseMethod base, Attachments files) {
        this.root = root;
        this.base = base;
        this.files = files;
    }

    Outlook main() {
        Optional<Yaml> improvement =
                base instanceof RatioBase ? root.find("improvement") : Optional.of(root.get("improvement"));
        return outlook(improvement, UnaryOperator.identity(), overlays(root));
    }

    SortedMap<String, Outlook> variants(String id) {
        SortedMap<String, Outlook> variants = new TreeMap<>();
        root.find("variants").map(Yaml::entries).orElse(Map.of()).forEach((name, variant) -> {
            variant.checked(() -> Ids.check(id + "." + Ids.check(name)));
            if (variants.size() == MOST_VARIANTS) {
                throw variant.error("a basis may have " + MOST_VARIANTS + " variants; move the rest to another");
            }
            variants.put(
                    name, variant(variant.allowing("ultimate-shift", "ultimate-times", "improvement", "overlays")));
        });
        return variants;
    }

    private Outlook variant(Yaml variant) {
        Optional<Yaml> main = root.find("improvement");
        // A variant states only what differs, unless it names a method of its own.
        Optional<Yaml> improvement = variant.find("improvement")
                .map(own -> main.isEmpty() || own.find("method").isPresent()
                        ? own
                        : own.over(main.get(), "initial", "ultimate"))
                .or(() -> main);
        Optional<Yaml> shift = variant.find("ultimate-shift");
        Optional<Yaml> times = variant.find("ultimate-times");
        double points = shift.map(value -> value.rate(-0.05, 0.05)).orElse(0.0);
        double factor = times.map(value -> value.fraction(0, 5)).orElse(1.0);
        Outlook outlook = outlook(
                improvement,
                rates -> new RatesByAge.Adjusted(rates, factor, points),
                Stream.concat(overlays(root).stream(), overlays(variant).stream())
                        .toList());
        if (!(outlook.improvement() instanceof ConvergingImprovement
                || outlook.improvement() instanceof ByCauseImprovement)) {
            shift.or(() -> times).ifPresent(key -> {
                throw key.error("the basis has no ultimate rates; give the variant an 'improvement' of its own");
            });
        }
        return outlook;
    }

    private Outlook outlook(Optional<Yaml> improvement, UnaryOperator<RatesByAge> ultimate, List<Overlay> overlays) {
        Optional<ImprovementSection> section =
                improvement.map(yaml -> new ImprovementSection(yaml, base, files, ultimate));
        return new Outlook(
                section.map(ImprovementSection::method).orElse(null),
                section.flatMap(ImprovementSection::staticAt).orElse(null),
                overlays);
    }

    private List<Overlay> overlays(Yaml owner) {
        return owner.find("overlays")
                .map(list -> OverlaySection.read(list, files::note))
                .orElse(List.of());
    }
}
