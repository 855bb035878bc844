/** Reads and checks the rig file's {@code [wiring.*]} tables. Start at {@code Wiring}. */
@NullMarked
package org.divmon.internal.board.wiringfile;

import org.jspecify.annotations.NullMarked;
