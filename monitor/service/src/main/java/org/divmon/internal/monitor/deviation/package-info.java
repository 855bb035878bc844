/**
 * Whether the two channels' readings of a signal stay apart. It keeps no state and reads no clock.
 * Start at {@link org.divmon.internal.monitor.deviation.Comparison}.
 */
@NullMarked
package org.divmon.internal.monitor.deviation;

import org.jspecify.annotations.NullMarked;
