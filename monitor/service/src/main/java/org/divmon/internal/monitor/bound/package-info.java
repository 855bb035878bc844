/**
 * The bounds that a rig file sets, and their values given the evidence. Start at {@code
 * BoundTables}, which reads them.
 */
@NullMarked
package org.divmon.internal.monitor.bound;

import org.jspecify.annotations.NullMarked;
