package org.divmon.internal.monitor.journal;

import java.time.Instant;
import org.divmon.inference.Counts;

/** A set's counts at one moment, with the writer's wall-clock time. */
public record HistoryPoint(Counts counts, Instant at) {}
