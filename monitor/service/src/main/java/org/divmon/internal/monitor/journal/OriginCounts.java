package org.divmon.internal.monitor.journal;

import org.divmon.inference.Counts;

/** How many of a set's demands came from one origin. */
public record OriginCounts(FindingOrigin origin, Counts counts) {}
