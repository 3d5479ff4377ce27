/** A sub-population's mortality relative to its reference population's, with limits and credibility. */
package dev.graunt.actuarial.ratio;
