/** What a table implies: life expectancies and the values of annuities. It never changes a table. */
package dev.graunt.actuarial.valuation;
