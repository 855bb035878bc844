package org.divmon.internal.monitor.journal;

import java.time.Instant;
import org.divmon.inference.Counts;

/**
 * A set's counts at one moment, with the writer's wall-clock time.
 *
 * @param disputed the disputes up to then that are still open, by their outcome if they were
 *     demands
 * @param contested the counted demands in whose place some of those would count
 */
public record HistoryPoint(Counts counts, Counts disputed, Counts contested, Instant at) {}
