/**
 * What testing, and fixing the faults that it finds, does to a pair of versions. Start with {@code
 * Testing}.
 */
@NullMarked
package org.divmon.model.testing;

import org.jspecify.annotations.NullMarked;
