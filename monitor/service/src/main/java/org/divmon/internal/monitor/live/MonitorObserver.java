package org.divmon.internal.monitor.live;

import java.util.function.Consumer;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.monitor.publish.LiveState;
import org.divmon.internal.monitor.publish.RigEstimate;

/**
 * Callbacks that watch a monitor from within its process. They are called on any thread, and must
 * not block.
 *
 * @param published sees what the monitor publishes; retained messages even while the broker is away
 * @param heard sees each node's status, which is marked retained only if it is of unknown age
 * @param estimated sees each new estimate just before its message is published
 * @param state sees the values and the active alarms just before their messages are published
 */
public record MonitorObserver(
    Consumer<Message> published,
    Consumer<Message> heard,
    Consumer<RigEstimate> estimated,
    Consumer<LiveState> state) {
  public static final MonitorObserver NONE =
      new MonitorObserver(message -> {}, message -> {}, estimate -> {}, state -> {});
}
