/**
 * The reasoning of a review: what calls a table into question, what its replacement changes, and whether a rule may
 * approve it. It reads no clock and no database, so the service and the back-test run the very same code.
 */
package dev.graunt.basis.review;
