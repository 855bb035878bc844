/**
 * From counts of demands to posteriors and verdicts on the probability of failure on demand (pfd)
 * of a 1-out-of-2 system. Demands are taken as independent draws from one profile.
 *
 * <p>Start with {@code Prior}, which turns {@code Counts} into a {@code Posterior}. {@code Verdict}
 * says what the result means for a bound.
 *
 * <p>Everything here is immutable, deterministic and free of I/O. An argument that cannot occur is
 * refused with {@link java.lang.IllegalArgumentException}.
 */
@NullMarked
package org.divmon.inference;

import org.jspecify.annotations.NullMarked;
