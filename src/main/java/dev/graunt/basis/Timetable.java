package dev.graunt.basis;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.projection.Convergence;
import dev.graunt.actuarial.projection.Shape;

/**
 * When and how initial rates give way to ultimate ones.
 *
 * @param place where the basis states the ultimate year, for a mistake that only the data can show
 */
public record Timetable(TableYear holdThrough, TableYear ultimateFrom, Shape shape, String place) {
    Convergence given(int lastDataYear) {
        try {
            return new Convergence(holdThrough.given(lastDataYear), ultimateFrom.given(lastDataYear), shape);
        } catch (CalculationException e) {
            throw new CalculationException(place + ": " + e.getMessage());
        }
    }
}
