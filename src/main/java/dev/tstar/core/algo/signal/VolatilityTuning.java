package dev.tstar.core.algo.signal;

import dev.tstar.model.Estimator;

/**
 * How σ is estimated.
 *
 * @param halfLifeSeconds the age at which a bar counts half
 * @param impliedWeight the options' share of the variance, when they are quoted
 */
public record VolatilityTuning(Estimator estimator, double barSeconds, double halfLifeSeconds, double impliedWeight) {}
