/**
 * Stores a board's events and sends them to the monitor. None of it can trip or hold up a scan.
 * Start at {@code Uplink}.
 */
@NullMarked
package org.divmon.internal.board.uplink;

import org.jspecify.annotations.NullMarked;
