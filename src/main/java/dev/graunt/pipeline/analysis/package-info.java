/** Recomputes each population's improvement rates, life expectancies and ratios. It judges no table. */
package dev.graunt.pipeline.analysis;
