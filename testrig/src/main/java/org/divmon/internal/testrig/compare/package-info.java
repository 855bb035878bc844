/**
 * Runs the same demands through several versions of a channel. Start at {@link
 * org.divmon.internal.testrig.compare.VersionComparison}.
 */
@NullMarked
package org.divmon.internal.testrig.compare;

import org.jspecify.annotations.NullMarked;
