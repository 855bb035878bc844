/** Reliability over a mission that moves between modes of operation. */
@NullMarked
package org.divmon.model.modes;

import org.jspecify.annotations.NullMarked;
