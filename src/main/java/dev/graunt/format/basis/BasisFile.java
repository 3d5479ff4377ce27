package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.basis.ApprovalRule;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.Basis;
import dev.graunt.basis.RatioBase;
import dev.graunt.format.TextFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a basis from its YAML. */
public final class BasisFile {
    /** The most that keeps a table's event under Kafka's default limit of 1 MB. */
    private static final int LONGEST_HORIZON = 249;

    private BasisFile() {}

    /**
     * Reads and checks a basis.
     *
     * @throws InputException with the line and the remedy
     */
    public static Basis read(TextFile file) {
        Yaml root = Yaml.parse(file)
                .allowing(
                        "id",
                        "title",
                        "population",
                        "sexes",
                        "year-weights",
                        "base",
                        "improvement",
                        "horizon",
                        "annuity",
                        "triggers",
                        "approval");
        String id = root.get("id").as(Ids::check);
        if (id.contains(".")) {
            throw root.get("id").error("a table's id cannot hold a '.'; use '-'");
        }
        BaseMethod base = BaseSection.read(root.get("base"));
        if (base instanceof RatioBase ratio && ratio.referenceTable().equals(id)) {
            throw root.get("base").get("reference-table").error("a table cannot be built on itself");
        }
        Optional<Yaml> improvement =
                base instanceof RatioBase ? root.find("improvement") : Optional.of(root.get("improvement"));
        return new Basis(
                id,
                root.find("title").map(Yaml::text).orElse(id),
                root.get("population").as(Ids::check),
                root.find("sexes").map(BasisFile::sexes).orElse(List.of(Sex.MALE, Sex.FEMALE)),
                root.find("year-weights").map(BasisFile::yearWeights).orElse(YearWeights.EQUAL),
                base,
                improvement.map(ImprovementSection::read).orElse(null),
                root.find("horizon")
                        .map(years -> years.whole(1, LONGEST_HORIZON))
                        .orElse(null),
                root.find("annuity").map(BasisFile::annuity).orElse(Annuity.USUAL),
                root.find("triggers")
                        .map(section -> TriggerSection.read(section, base))
                        .orElse(List.of()),
                root.find("approval").map(BasisFile::approval).orElse(ApprovalRule.ALWAYS_A_PERSON));
    }

    private static List<Sex> sexes(Yaml list) {
        List<Sex> sexes = list.items().stream().map(item -> item.as(Sex::parse)).toList();
        if (sexes.isEmpty() || (sexes.contains(Sex.BOTH) && sexes.size() > 1)) {
            throw list.error("give [male, female], one of the two, or [both] for a unisex table");
        }
        return sexes;
    }

    private static YearWeights yearWeights(Yaml map) {
        Map<Integer, Double> weights = new HashMap<>();
        map.entries().forEach((label, weight) -> {
            Years years = weight.checked(() -> Years.parse(label));
            for (int year = years.first(); year <= years.last(); year++) {
                if (weights.put(year, weight.number(0, 1000)) != null) {
                    throw weight.error(year + " has a weight already; give each year one");
                }
            }
        });
        return new YearWeights(weights);
    }

    private static Annuity annuity(Yaml section) {
        section.allowing("age", "interest");
        return new Annuity(
                section.find("age").map(age -> age.whole(0, 110)).orElse(Annuity.USUAL.age()),
                section.find("interest").map(rate -> rate.rate(-0.05, 0.5)).orElse(Annuity.USUAL.interest()));
    }

    private static ApprovalRule approval(Yaml section) {
        return new ApprovalRule(
                section.allowing("automatic-below").get("automatic-below").rate(0, 10));
    }
}
