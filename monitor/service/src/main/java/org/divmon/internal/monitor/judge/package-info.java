/**
 * Turns the voter's events into findings, such as a demand that one channel missed. It has no clock
 * and does no I/O. Start at {@code Judge}; {@code Rise} watches one rise of the marker, and {@code
 * OpenDemand} makes one demand of the rises in an episode.
 */
@NullMarked
package org.divmon.internal.monitor.judge;

import org.jspecify.annotations.NullMarked;
