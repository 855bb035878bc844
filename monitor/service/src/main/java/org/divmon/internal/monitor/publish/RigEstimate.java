package org.divmon.internal.monitor.publish;

import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.journal.SetKey;
import org.jspecify.annotations.Nullable;

/**
 * A rig's current estimate, for readers inside the monitor's process.
 *
 * @param set the evidence set that was assessed; null if the rig has none yet
 */
public record RigEstimate(Assessment assessment, @Nullable SetKey set) {}
