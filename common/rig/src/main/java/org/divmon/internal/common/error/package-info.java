/** The two kinds of failure that a user is told about in one message, without a stack trace. */
@NullMarked
package org.divmon.internal.common.error;

import org.jspecify.annotations.NullMarked;
