package dev.graunt.actuarial.graduation;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Straight lines between points. Beyond the ends, the nearest point's value holds. */
public record Polyline(NavigableMap<Double, Double> points) {
    public Polyline {
        if (points.isEmpty()) {
            throw new IllegalArgumentException("a line needs at least one point");
        }
        points = Collections.unmodifiableNavigableMap(new TreeMap<>(points));
    }

    public double at(double x) {
        Map.Entry<Double, Double> left = points.floorEntry(x);

        if (left == null) {
            return points.firstEntry().getValue();
        }
        Map.Entry<Double, Double> right = left.getKey() == x ? null : points.higherEntry(x);
        if (right == null) {
            return left.getValue();
        }
        double share = (x - left.getKey()) / (right.getKey() - left.getKey());
        return left.getValue() + share * (right.getValue() - left.getValue());
    }
}
