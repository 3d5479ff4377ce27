/** The HTTP API, a door: it parses, calls a stage, and presents. No formula and no SQL. */
package dev.graunt.web;
