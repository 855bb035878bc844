package org.divmon.internal.monitor.publish;

import org.divmon.internal.common.link.Message;

/** A part of how a rig stands now. Each replaces the last of its type, so none is journalled. */
public sealed interface LiveState permits ActiveAlarms, ChannelValues {
  String rigName();

  Message message();
}
