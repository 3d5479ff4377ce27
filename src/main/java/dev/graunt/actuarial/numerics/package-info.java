/**
 * The inner loops of the models. They use one index for all their arrays, which lets the JIT vectorise them, and only
 * arithmetic that gives the same bits on every processor. Nothing here knows of mortality.
 */
package dev.graunt.actuarial.numerics;
