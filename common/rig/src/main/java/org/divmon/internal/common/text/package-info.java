/**
 * Text as users write it: encodings, durations, numbers and misspelt names. Start at {@code
 * TextFile}.
 */
@NullMarked
package org.divmon.internal.common.text;

import org.jspecify.annotations.NullMarked;
