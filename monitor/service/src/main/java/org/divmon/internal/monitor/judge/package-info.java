/**
 * Turns the voter's events into findings, such as a demand that one channel missed. It has no clock
 * and does no I/O. Start at {@code Judge}; {@code OpenDemand} decides the outcome of one demand.
 */
@NullMarked
package org.divmon.internal.monitor.judge;

import org.jspecify.annotations.NullMarked;
