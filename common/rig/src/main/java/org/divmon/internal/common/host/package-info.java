/**
 * Temporary folders and loopback ports, for programs that start other processes on this machine.
 * {@code Folders} and {@code LoopbackPorts} can each be read alone.
 */
@NullMarked
package org.divmon.internal.common.host;

import org.jspecify.annotations.NullMarked;
