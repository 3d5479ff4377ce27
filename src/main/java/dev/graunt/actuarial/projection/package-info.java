/** From base rates and an assumption about improvement to a table of q by sex, age and calendar year. */
package dev.graunt.actuarial.projection;
