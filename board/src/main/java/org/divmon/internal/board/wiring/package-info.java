/**
 * Which pin or converter carries what on a board, and how volts become counts. Start at {@code
 * BoardWiring}.
 */
@NullMarked
package org.divmon.internal.board.wiring;

import org.jspecify.annotations.NullMarked;
