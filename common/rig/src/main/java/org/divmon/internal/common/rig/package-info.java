/** A rig as plain values, and the interface of a channel. Start at {@code Rig}. */
@NullMarked
package org.divmon.internal.common.rig;

import org.jspecify.annotations.NullMarked;
