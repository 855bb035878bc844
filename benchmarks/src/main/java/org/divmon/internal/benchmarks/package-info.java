/** Benchmarks. Each measures divmon and its peer in one run, and reports the ratio. */
@NullMarked
package org.divmon.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
