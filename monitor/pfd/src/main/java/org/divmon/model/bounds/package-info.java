/**
 * Bounds on the mean pfd of a 1-out-of-2 system, from partial knowledge of its channels. Start with
 * {@code PfdBounds}, which takes the {@code Knowledge} of an assessor. {@code Rule} lists the
 * arguments behind the limits, with their sources.
 */
@NullMarked
package org.divmon.model.bounds;

import org.jspecify.annotations.NullMarked;
