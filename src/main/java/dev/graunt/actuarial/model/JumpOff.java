package dev.graunt.actuarial.model;

/** The rates that a forecast starts from. */
public enum JumpOff {
    FITTED,
    OBSERVED
}
