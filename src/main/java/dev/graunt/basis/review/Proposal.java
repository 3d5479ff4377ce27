package dev.graunt.basis.review;

import dev.graunt.actuarial.valuation.Headline;
import java.util.List;
import java.util.Map;

/**
 * A review's one candidate.
 *
 * @param headline its main table against the one in force
 * @param variantHeadlines the same for each variant
 * @param objections why a person must decide; with none, the basis's rule approves it
 * @param needsSecondPerson whether those behind its causes are barred from approving it
 */
public record Proposal(
        Edition candidate,
        Headline headline,
        Map<String, Headline> variantHeadlines,
        List<String> objections,
        boolean needsSecondPerson) {}
