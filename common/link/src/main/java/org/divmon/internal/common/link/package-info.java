/** The topics and messages that nodes and the monitor exchange. Start at {@code Topics}. */
@NullMarked
package org.divmon.internal.common.link;

import org.jspecify.annotations.NullMarked;
