/**
 * The live monitor: a step function from messages to journal and back, and the threads around it.
 */
@NullMarked
package org.divmon.internal.monitor.live;

import org.jspecify.annotations.NullMarked;
