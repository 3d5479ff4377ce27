/** Tests of a table against the experience since it was made: (table, experience) → findings. Pure, with no clock. */
package dev.graunt.trigger;
