/** Delimited text as rows of cells, and numbers as people write them. It knows nothing of what the columns mean. */
package dev.graunt.format.csv;
