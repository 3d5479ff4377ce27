/** The append-only record of who did what, and why. It knows nothing of what the subjects are. */
package dev.graunt.platform.audit;
