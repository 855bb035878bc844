package org.divmon.internal.board.uplink;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.link.AlteredReadings;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;

/** Carries events from the scan thread, as bare numbers, to the thread that stores them. */
final class ScanEventQueue implements EventSink, ChannelEventSink {
  private static final int SEQUENCE = 0;
  private static final int NANOS = 1;
  private static final int MILLIS = 2;
  private static final int STATE = 3;
  private static final int FUNCTIONS = 4;
  private static final int RING_NUMBERS = 32 * 1024;

  /** Keeps the event of even the largest rig within what the monitor reads. */
  private static final int LONGEST_NAME = 64;

  private final Rig rig;
  private final Boot boot;
  private final LongSupplier epochMillis;
  private final int functions;
  private final int signals;
  private final EventRing ring;
  private final long[] writing;
  private final long[] reading;
  private long bootNanos;
  private volatile long lastSequence;

  ScanEventQueue(Rig rig, Node node, Boot boot, LongSupplier epochMillis) {
    this.rig = rig;
    this.boot = boot;
    this.epochMillis = epochMillis;
    boolean channel = node.isChannel();
    functions = channel ? rig.trips().size() : 0;
    signals = channel ? rig.signals().size() : 0;
    writing = new long[FUNCTIONS + functions + signals];
    reading = new long[writing.length];
    ring = new EventRing(Math.max(64, RING_NUMBERS / writing.length), writing.length);
  }

  @Override
  public void accept(long sequence, long nanos, long state) {
    writing[SEQUENCE] = sequence;
    writing[NANOS] = nanos;
    writing[MILLIS] = epochMillis.getAsLong();
    writing[STATE] = state;
    ring.offer(writing);
    lastSequence = sequence;
  }

  @Override
  public void step(Channel channel, int[] counts, long nowNanos) {
    long state =
        (channel.tripped() ? NodeEvent.TRIPPED : 0) | (channel.valid() ? NodeEvent.VALID : 0);
    boolean changed = state != writing[STATE];
    if (writing[SEQUENCE] == 0) {
      bootNanos = nowNanos;
      changed = true;
    }
    for (int index = 0; index < functions; index++) {
      long tripped = channel.functionTripped(index) ? 1 : 0;
      changed |= tripped != writing[FUNCTIONS + index];
      writing[FUNCTIONS + index] = tripped;
    }
    if (changed) {
      int[] readings = AlteredReadings.of(channel, counts);
      for (int index = 0; index < signals; index++) {
        writing[FUNCTIONS + functions + index] = readings[index];
      }
      accept(writing[SEQUENCE] + 1, nowNanos - bootNanos, state);
    }
  }

  /** Passes on the waiting events, but not so many that a busy scan could keep the caller here. */
  void drain(Consumer<NodeEvent> events) {
    for (int left = ring.capacity(); left > 0 && ring.poll(reading); left--) {
      events.accept(
          new NodeEvent(
              boot,
              reading[SEQUENCE],
              reading[NANOS],
              reading[MILLIS],
              reading[STATE],
              causes(),
              values()));
    }
  }

  /** The sequence number of the scan's latest event, be it waiting, passed on or lost. */
  long lastSequence() {
    return lastSequence;
  }

  long lost() {
    return ring.lost();
  }

  private List<String> causes() {
    List<String> causes = new ArrayList<>();
    for (int index = 0; index < functions; index++) {
      if (reading[FUNCTIONS + index] != 0) {
        causes.add(Payload.asName(rig.trips().get(index).name(), LONGEST_NAME));
      }
    }
    return causes;
  }

  private Map<String, Double> values() {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int index = 0; index < signals; index++) {
      if (rig.uses(index)) {
        Signal signal = rig.signals().get(index);
        long count = reading[FUNCTIONS + functions + index];
        values.put(
            Payload.asName(signal.name(), LONGEST_NAME),
            count == Channel.BAD ? Double.NaN : signal.low() + count * signal.step());
      }
    }
    return values;
  }
}
