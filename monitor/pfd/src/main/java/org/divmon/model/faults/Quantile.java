package org.divmon.model.faults;

/**
 * The least pfd that is not exceeded with some probability.
 *
 * @param value never below the true quantile; but see {@link PfdDistribution#isSampled}
 * @param error the most by which the value can be above it; 0 if it is exact
 * @param normal {@code mean + z sd}, which the normal approximation gives; poor with few faults
 */
public record Quantile(double confidence, double value, double error, double normal) {}
