/**
 * Keeps each basis, tests its table in force, opens reviews, and publishes what is approved. The tables and the tests
 * themselves come from the pure packages; this one holds the state and the order of events.
 */
package dev.graunt.pipeline.review;
