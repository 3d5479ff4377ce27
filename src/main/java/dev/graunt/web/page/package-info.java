/**
 * The actuary's pages. Each class gathers what one page shows, as text and figures that a template lays out and
 * escapes. Nothing here holds a formula or SQL, and nothing is loaded from outside.
 */
package dev.graunt.web.page;
