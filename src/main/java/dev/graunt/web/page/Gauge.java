package dev.graunt.web.page;

import dev.graunt.trigger.Finding;
import dev.graunt.trigger.Findings;
import dev.graunt.trigger.TableAge;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * How near a trigger is to firing, by its nearest finding.
 *
 * @param percent of its threshold, up to 100
 * @param state in words, so that nothing rests on colour
 */
public record Gauge(String trigger, int percent, String state, boolean fired, String summary) {
    static List<Gauge> of(Findings findings) {
        Map<String, Finding> nearest = new LinkedHashMap<>();
        Comparator<Finding> nearer = Comparator.comparing(Finding::fired).thenComparingDouble(Finding::nearness);
        findings.tested().forEach(finding -> nearest.merge(finding.trigger(), finding, BinaryOperator.maxBy(nearer)));
        return nearest.values().stream().map(Gauge::of).toList();
    }

    private static Gauge of(Finding finding) {
        int percent = finding.fired() ? 100 : (int) Math.min(100, 100 * finding.nearness());
        return new Gauge(
                finding.trigger(), percent, state(finding), finding.fired(), Words.sentence(finding.summary()));
    }

    static String state(Finding finding) {
        if (finding.fired()) {
            return "fired";
        }
        if (finding.trigger().equals(TableAge.KIND)) {
            return "not yet due";
        }
        return finding.nearness() >= 1
                ? "past its threshold, but within noise"
                : (int) (100 * finding.nearness()) + "% of its threshold";
    }
}
