/**
 * The live monitor, which stores the messages of running rigs, judges them and publishes the
 * results. Start at {@code Intake}, which does this with no threads or network; {@code Monitor}
 * adds those.
 */
@NullMarked
package org.divmon.internal.monitor.live;

import org.jspecify.annotations.NullMarked;
