package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.basis.ApprovalRule;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Outlook;
import dev.graunt.basis.RatioBase;
import dev.graunt.format.TextFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads a basis from its YAML. */
final class BasisFile {
    /** The most that keeps a table's event under Kafka's default limit of 1 MB. */
    private static final int LONGEST_HORIZON = 249;

    private static final String[] KEYS = {
        "id",
        "title",
        "population",
        "sexes",
        "year-weights",
        "base",
        "improvement",
        "overlays",
        "variants",
        "uncertainty",
        "horizon",
        "annuity",
        "triggers",
        "approval"
    };

    private BasisFile() {}

    /**
     * Reads and checks a basis.
     *
     * @param contents gives the text of a file that the basis names
     */
    static Basis read(TextFile file, UnaryOperator<String> contents) {
        Yaml root = Yaml.parse(file).allowing(KEYS);
        String id = root.get("id").as(Ids::check);
        if (id.contains(".")) {
            throw root.get("id").error("a table's id cannot hold a '.', which marks a variant; use '-'");
        }
        List<Sex> sexes = root.find("sexes").map(BasisFile::sexes).orElse(List.of(Sex.MALE, Sex.FEMALE));
        Attachments files = new Attachments(contents, sexes);
        BaseMethod base = BaseSection.read(root.get("base"), files);
        if (base instanceof RatioBase ratio
                && Basis.idOf(ratio.referenceTable()).equals(id)) {
            throw root.get("base").get("reference-table").error("a table cannot be built on itself");
        }
        Outlooks outlooks = new Outlooks(root, base, files);
        Outlook outlook = outlooks.main();
        SortedMap<String, Outlook> variants = outlooks.variants(id);
        List<Outlook> all =
                Stream.concat(Stream.of(outlook), variants.values().stream()).toList();
        Basis basis = new Basis(
                id,
                root.find("title").map(Yaml::text).orElse(id),
                root.find("population")
                        .map(population -> population.as(Ids::check))
                        .orElse(null),
                sexes,
                root.find("year-weights").map(BasisFile::yearWeights).orElse(YearWeights.EQUAL),
                base,
                outlook,
                variants,
                root.find("uncertainty")
                        .map(section -> UncertaintySection.read(section, all))
                        .orElse(null),
                root.find("horizon")
                        .map(years -> years.whole(1, LONGEST_HORIZON))
                        .orElse(null),
                root.find("annuity").map(BasisFile::annuity).orElse(Annuity.USUAL),
                TriggerSection.read(root, base, outlook),
                root.find("approval").map(BasisFile::approval).orElse(ApprovalRule.ALWAYS_A_PERSON),
                files.notes());
        if (basis.population() == null && (basis.needsExperience() || basis.uncertainty() != null)) {
            throw root.error("'population' is required, since the basis uses experience");
        }
        return basis;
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
        section.allowing("automatic-below", "approver-is-not-author");
        return new ApprovalRule(
                section.find("automatic-below")
                        .map(impact -> impact.rate(0, 10))
                        .orElse(0.0),
                section.find("approver-is-not-author").map(Yaml::flag).orElse(false));
    }
}
