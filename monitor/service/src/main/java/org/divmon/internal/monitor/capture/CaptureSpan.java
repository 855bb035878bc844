package org.divmon.internal.monitor.capture;

import java.util.List;
import org.divmon.internal.monitor.judge.Finding.Edge;

/**
 * The time that a capture is to cover, on the clock of its finding.
 *
 * @param zeroNanos the capture's time 0
 * @param lines as {@link Capture#lines} has them
 */
public record CaptureSpan(long fromNanos, long zeroNanos, long toNanos, List<Edge> lines) {}
