/** Smoothing over age, and the splitting of age groups into single ages. It knows nothing of years or tables. */
package dev.graunt.actuarial.graduation;
