/** Random scenarios about a best estimate. Scenario n depends on the seed and on n alone. */
package dev.graunt.actuarial.simulation;
