/** Runs channel B as a process on a board. Start reading at {@link ChannelBMain}. */
@NullMarked
package org.divmon.internal.channelb.live;

import org.jspecify.annotations.NullMarked;
