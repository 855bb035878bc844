/**
 * Commissioning: shows a board's inputs live, and walks an engineer through its proof test. Start
 * at {@code ProofTest}, which runs the steps that a {@code Commissioning} gives it.
 */
@NullMarked
package org.divmon.internal.board.commission;

import org.jspecify.annotations.NullMarked;
