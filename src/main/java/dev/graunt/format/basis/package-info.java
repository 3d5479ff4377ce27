/** Reads a basis file. Every refusal gives the line and the remedy. It opens no file that a basis names. */
package dev.graunt.format.basis;
