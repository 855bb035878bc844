/**
 * Turns the voter's events into findings, by the evidence rules. It has no clock and does no I/O.
 */
@NullMarked
package org.divmon.internal.monitor.judge;

import org.jspecify.annotations.NullMarked;
