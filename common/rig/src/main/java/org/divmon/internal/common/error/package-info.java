/** The two failures that a user is told about in one message: bad input, and all else. */
@NullMarked
package org.divmon.internal.common.error;

import org.jspecify.annotations.NullMarked;
