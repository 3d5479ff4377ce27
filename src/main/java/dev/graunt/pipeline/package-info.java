/**
 * The stages, a package each, with their own events, entities and queries. Review may use analysis and intake, and
 * analysis may use intake. A method that does not start a transaction of its own says so.
 */
package dev.graunt.pipeline;
