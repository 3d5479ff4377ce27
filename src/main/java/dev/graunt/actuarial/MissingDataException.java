package dev.graunt.actuarial;

/** The figures that a calculation needs have not arrived. More data can cure it, so the pipeline waits. */
public final class MissingDataException extends RuntimeException {
    public MissingDataException(String whatIsMissing) {
        super(whatIsMissing);
    }
}
