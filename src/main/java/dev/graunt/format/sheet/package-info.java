/**
 * The front end of all tabular input: archives, workbooks, encodings, separators, title rows and number styles. It
 * streams rows of text, and knows nothing of what they mean.
 */
package dev.graunt.format.sheet;
