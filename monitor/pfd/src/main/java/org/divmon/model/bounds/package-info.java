/** Bounds on the mean pfd of a 1-out-of-2 system, from partial knowledge of its channels. */
@NullMarked
package org.divmon.model.bounds;

import org.jspecify.annotations.NullMarked;
