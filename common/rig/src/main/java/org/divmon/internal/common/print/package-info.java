/** Lays out text for a terminal. Start at {@code TextPage}. */
@NullMarked
package org.divmon.internal.common.print;

import org.jspecify.annotations.NullMarked;
