/**
 * A basis as a value, and the one function that builds its table: (basis, experience) → table. The pipeline and the
 * offline commands both call it. Pure, with no clock and no files.
 */
package dev.graunt.basis;
