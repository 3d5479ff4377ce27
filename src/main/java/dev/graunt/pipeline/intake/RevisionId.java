package dev.graunt.pipeline.intake;

/**
 * Names a population's experience at one moment.
 *
 * @param revision 0 before any figure has arrived
 */
public record RevisionId(String population, int revision) {}
