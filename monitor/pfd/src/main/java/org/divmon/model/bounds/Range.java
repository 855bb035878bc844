package org.divmon.model.bounds;

/** The two ends of a range. */
public record Range(Limit lower, Limit upper) {}
