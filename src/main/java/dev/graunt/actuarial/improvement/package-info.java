/** How fast mortality has fallen: measured over past years, never projected. */
package dev.graunt.actuarial.improvement;
