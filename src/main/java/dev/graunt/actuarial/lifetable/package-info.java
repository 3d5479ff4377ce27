/** From observed rates to probabilities of death at every age, and the life table that follows. No projection. */
package dev.graunt.actuarial.lifetable;
