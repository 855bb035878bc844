/**
 * The real-time scan loop, and a channel's scan from its sensors to its lines. Start at {@code
 * ChannelStation}.
 */
@NullMarked
package org.divmon.internal.board.scan;

import org.jspecify.annotations.NullMarked;
