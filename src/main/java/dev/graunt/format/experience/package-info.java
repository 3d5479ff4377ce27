/** Readers of experience files, one for each source. A reader knows a file by its contents, never by its name. */
package dev.graunt.format.experience;
