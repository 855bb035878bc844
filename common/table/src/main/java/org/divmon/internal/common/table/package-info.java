/** The one way of reading and writing tables: traces, matrices, fault lists and outcome lists. */
@NullMarked
package org.divmon.internal.common.table;

import org.jspecify.annotations.NullMarked;
