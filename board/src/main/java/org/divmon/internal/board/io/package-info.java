/** Pins and converters through Pi4J. Start at {@code Board}. No scan allocates here. */
@NullMarked
package org.divmon.internal.board.io;

import org.jspecify.annotations.NullMarked;
