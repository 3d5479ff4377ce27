/** Analyses that explain longevity, after the Office of the Chief Actuary (2014). No table depends on them. */
package dev.graunt.actuarial.explanation;
