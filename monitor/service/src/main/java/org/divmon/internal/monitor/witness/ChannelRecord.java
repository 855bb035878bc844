package org.divmon.internal.monitor.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.monitor.reconcile.Words;

/** What the reference has made of the readings of one boot of a channel, on that boot's clock. */
final class ChannelRecord {
  private static final int MOST_EDGES = 2048;

  final Side side;
  final Boot boot;

  /** The scans that arrived. */
  final Spans received = new Spans();

  /** The scans of which the reference can say that nothing else was due or permitted. */
  final Spans known = new Spans();

  final Spans permitted = new Spans();
  final Spans invalid = new Spans();
  final List<DueTrip> dues = new ArrayList<>();

  /** The scans in which the channel tripped (true) or cleared. */
  final TreeMap<Long, Boolean> edges = new TreeMap<>();

  final ClockPins pins;

  /** Until when the reference has spoken; -1 before its first scan. */
  long playedNanos = -1;

  ChannelRecord(Side side, Boot boot, Allowances allow) {
    this.side = side;
    this.boot = boot;
    pins = new ClockPins(allow);
  }

  void addEdge(long nanos, boolean tripped) {
    edges.put(nanos, tripped);
    if (edges.size() > MOST_EDGES) {
      edges.pollFirstEntry();
    }
  }

  /** Forgets what came before a time, but for trips that are still to be judged. */
  void forgetBefore(long nanos) {
    spans().forEach(it -> it.forgetBefore(nanos));
    edges.headMap(nanos).clear();
  }

  /** Takes the time as missing for which some spans have been dropped for lack of room. */
  void dropIncomplete() {
    known.forgetBefore(Math.max(permitted.completeFromNanos(), invalid.completeFromNanos()));
  }

  String save() {
    StringBuilder text = new StringBuilder();
    text.append(Words.line("channel", side, SavedBoot.word(boot), playedNanos));
    for (int index = 0; index < spans().size(); index++) {
      int which = index;
      spans().get(index).forEach((from, to) -> text.append(Words.line("span", which, from, to)));
    }
    edges.forEach((nanos, tripped) -> text.append(Words.line("edge", nanos, tripped)));
    dues.forEach(due -> text.append(due.save()));
    return text.append(pins.save()).toString();
  }

  /** Reads the rest of the first line of {@link #save}. */
  static ChannelRecord restore(Words in, Allowances allow) {
    ChannelRecord channel =
        new ChannelRecord(Side.valueOf(in.text()), SavedBoot.read(in.text()), allow);
    channel.playedNanos = in.number();
    return channel;
  }

  /** Reads the rest of a later line of {@link #save}. */
  void restore(String kind, Words in) {
    switch (kind) {
      case "span" -> spans().get((int) in.number()).add(in.number(), in.number());
      case "edge" -> edges.put(in.number(), in.truth());
      case "due" -> dues.add(DueTrip.restore(this, in));
      default -> pins.restore(in);
    }
  }

  private List<Spans> spans() {
    return List.of(received, known, permitted, invalid);
  }
}
