package dev.graunt.actuarial;

/** The figures are there, but the method cannot be applied to them. The message gives the cause. */
public final class CalculationException extends RuntimeException {
    public CalculationException(String cause) {
        super(cause);
    }
}
