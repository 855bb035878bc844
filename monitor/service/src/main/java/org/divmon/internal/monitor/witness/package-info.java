/**
 * The channels' readings as the witness of a rig that has no marker. Start at {@link
 * org.divmon.internal.monitor.witness.ReadingWitness}. The recorder and the channel check use
 * {@link org.divmon.internal.monitor.witness.RecentScans}, with either witness.
 */
@NullMarked
package org.divmon.internal.monitor.witness;

import org.jspecify.annotations.NullMarked;
