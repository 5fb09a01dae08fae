package dev.tstar.core.order;

/**
 * The benchmarks, taken from the first usable book at or after a parent's start. They never change.
 *
 * @param extrapolated whether the sweep went past the visible depth
 */
public record Arrival(double priceTicks, double sweepTicks, boolean extrapolated, double horizonSeconds) {}
