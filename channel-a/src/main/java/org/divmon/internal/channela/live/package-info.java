/** Runs channel A's trip logic as a process on a board. Start reading at {@link ChannelAMain}. */
@NullMarked
package org.divmon.internal.channela.live;

import org.jspecify.annotations.NullMarked;
