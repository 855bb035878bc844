package org.divmon.internal.monitor.journal;

import java.time.Instant;
import org.divmon.internal.monitor.judge.Finding;

/**
 * A finding as the journal holds it.
 *
 * @param position grows with each finding that the journal takes
 * @param recordedAt on the writer's wall clock, which may be wrong
 */
public record StoredFinding(
    long position, Finding finding, FindingOrigin origin, Instant recordedAt) {}
