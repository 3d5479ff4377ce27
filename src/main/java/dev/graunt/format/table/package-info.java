/** Tables as files and as JSON. What is written here is read back the same. */
package dev.graunt.format.table;
