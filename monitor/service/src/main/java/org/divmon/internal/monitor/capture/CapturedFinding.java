package org.divmon.internal.monitor.capture;

import org.divmon.internal.monitor.judge.Finding;

/**
 * A finding with its capture.
 *
 * @param zeroNanos the capture's time 0, on the finding's clock. It is after the finding's start if
 *     a later rise of a demand failed.
 */
public record CapturedFinding(Finding finding, long zeroNanos, Capture capture) {}
