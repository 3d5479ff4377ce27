/**
 * What was observed: figures as they were reported, the rule by which newer ones replace older ones, and the pairing
 * of deaths with exposures. It estimates nothing.
 */
package dev.graunt.actuarial.experience;
