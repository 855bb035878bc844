/** Reliability over a mission that moves between modes of operation. Start with {@code Modes}. */
@NullMarked
package org.divmon.model.modes;

import org.jspecify.annotations.NullMarked;
