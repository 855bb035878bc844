/**
 * Holds the plant's record of its demands against the voter's, so that the voter's own failures
 * count. Start at {@link org.divmon.internal.monitor.reconcile.Reconciler}.
 */
@NullMarked
package org.divmon.internal.monitor.reconcile;

import org.jspecify.annotations.NullMarked;
