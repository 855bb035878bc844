/**
 * Works out from a recording's true values when a trip is due (R1) and when one is permitted (R2).
 * Any other trip is spurious (R3). Start at {@code Reference}.
 */
@NullMarked
package org.divmon.internal.monitor.reference;

import org.jspecify.annotations.NullMarked;
