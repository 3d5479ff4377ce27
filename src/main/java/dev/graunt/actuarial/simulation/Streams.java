package dev.graunt.actuarial.simulation;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers of one scenario, which no other scenario and no number of threads can change. */
record Streams(long seed, int scenario) {
    /** A generator for one purpose within the scenario. */
    UniformRandomProvider uniform(int purpose) {
        long ofSeed = new SplitMix64(seed).nextLong();
        SplitMix64 mixer =
                new SplitMix64(new SplitMix64(ofSeed + ((long) purpose << Integer.SIZE) + scenario).nextLong());
        return new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
    }

    DoubleSupplier normal(int purpose) {
        return ZigguratSampler.NormalizedGaussian.of(uniform(purpose))::sample;
    }
}
