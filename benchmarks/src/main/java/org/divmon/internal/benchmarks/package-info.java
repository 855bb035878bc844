/**
 * Benchmarks of speed and memory, which are not shipped. Most measure divmon and a peer, which is
 * another program that does the same job, and report the ratio. Start at {@code Benchmarks}.
 */
@NullMarked
package org.divmon.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
