/**
 * Stands between a user's program and a channel's lines, and trips when the program fails (T26). It
 * runs only with {@code --program}. Start reading at {@link GuardedProgram}.
 */
@NullMarked
package org.divmon.internal.board.guard;

import org.jspecify.annotations.NullMarked;
