/**
 * The {@code graunt} command, a door: it parses, calls and presents. No formula and no SQL. Results go to standard
 * output, and progress and warnings to standard error. Only {@code serve} and {@code demo} boot Quarkus.
 */
package dev.graunt.cli;
