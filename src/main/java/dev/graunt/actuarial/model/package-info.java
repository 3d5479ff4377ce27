/**
 * Statistical models of ln m by age and year, and their forecasts. Arrays run by year and then by age, and a fit that
 * does not converge fails with its cause.
 */
package dev.graunt.actuarial.model;
