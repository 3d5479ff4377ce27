package dev.graunt.actuarial.projection;

/** One sex's assumed improvement r, which belongs to the year that it leads into. */
@FunctionalInterface
public interface ImprovementScale {
    /** The r of q(age, year) = q(age, year − 1)·(1 − r). */
    double rate(int age, int year);
}
