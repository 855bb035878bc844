/**
 * A user's program as a child process that speaks the line protocol. Start at {@code
 * ProgramProcess}, which runs a {@code ProgramCommand}.
 */
@NullMarked
package org.divmon.internal.board.program;

import org.jspecify.annotations.NullMarked;
