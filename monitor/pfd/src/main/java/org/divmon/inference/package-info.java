/**
 * From counts of demands to posteriors and verdicts on the probability of failure on demand (pfd)
 * of a 1-out-of-2 system. Demands are taken as independent draws from one profile.
 *
 * <p>Everything here is immutable, deterministic and free of I/O. An argument that cannot occur is
 * refused with {@link java.lang.IllegalArgumentException}.
 */
@NullMarked
package org.divmon.inference;

import org.jspecify.annotations.NullMarked;
