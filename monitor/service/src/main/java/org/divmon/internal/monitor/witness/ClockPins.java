package org.divmon.internal.monitor.witness;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/**
 * Places one boot of a channel on the clock of one boot of the voter.
 *
 * <p>The quickest messages of the two give a rough offset. An edge of the channel's trip line pins
 * it: the voter cannot see the edge before the channel makes it, and usually sees it at once.
 */
final class ClockPins {
  private static final int MOST_PINS = 8;

  /** Without a pin, an edge is sought this much further either way than the network should err. */
  private static final long FURTHER_EARLIER_NANOS = 2_000_000_000L;

  private static final long FURTHER_LATER_NANOS = 400_000_000L;

  private record Pin(long channelNanos, long offsetNanos) {
    long lowNanos(long atNanos) {
      return offsetNanos - Math.abs(atNanos - channelNanos) / NodeClocks.DRIFT;
    }

    long highNanos(long atNanos) {
      return offsetNanos + Math.abs(atNanos - channelNanos) / NodeClocks.DRIFT;
    }
  }

  private final Allowances allow;
  private final Deque<Pin> pins = new ArrayDeque<>();
  private String voterBoot = "";
  private @Nullable Long roughNanos;
  private long roughAtNanos;
  private long borrowedNanos;
  private long triedNanos = -1;

  ClockPins(Allowances allow) {
    this.allow = allow;
  }

  /** Takes the rough offset to a boot of the voter, as it is now. */
  void follow(ChannelRecord channel, String boot, NodeClocks clocks) {
    if (!boot.equals(voterBoot)) {
      voterBoot = boot;
      pins.clear();
      borrowedNanos = 0;
      triedNanos = -1;
    }
    String own = channel.boot.boot();
    roughNanos = clocks.steady(own) && clocks.steady(boot) ? clocks.offsetNanos(own, boot) : null;
    roughAtNanos = channel.playedNanos;
  }

  /** How far the pins have moved the rough offset; null if there are none. */
  @Nullable Long correctionNanos() {
    Long rough = roughNanos;
    ClockOffset offset = pins.isEmpty() ? null : at(roughAtNanos);
    return rough == null || offset == null ? null : offset.likelyNanos() - rough;
  }

  /**
   * Takes another channel's correction as likely until there is a pin, since the voter's delay is
   * in both.
   */
  void borrow(long correctionNanos) {
    borrowedNanos = correctionNanos;
  }

  boolean follows(String boot) {
    return voterBoot.equals(boot);
  }

  /** The offset at a time of the channel; null while nothing places the two clocks. */
  @Nullable ClockOffset at(long nanos) {
    long network = Allowances.NETWORK_NANOS + Math.abs(roughAtNanos - nanos) / NodeClocks.DRIFT;
    Long rough = roughNanos;
    List<Pin> quickest =
        pins.stream().sorted(Comparator.comparingLong(it -> it.highNanos(nanos))).toList();
    if (quickest.isEmpty()) {
      return rough == null
          ? null
          : new ClockOffset(
              rough + Math.min(0, borrowedNanos) - network,
              rough + borrowedNanos,
              rough + Math.max(0, borrowedNanos) + network);
    }
    Pin first = quickest.get(0);
    Pin pin = trusted(quickest, nanos);
    long lowest = first.lowNanos(nanos);
    long low = pin.lowNanos(nanos);
    long high = pin.highNanos(nanos);
    if (rough == null) {
      return new ClockOffset(lowest - allow.wireNanos(), pin.offsetNanos(), high);
    }
    long most = Math.min(high, Math.max(low, rough + network));
    // A pin well after the rough offset may come from a trip line that is always slow.
    long least =
        Math.min(
            Math.min(Math.min(most, first.highNanos(nanos)), Math.max(lowest, rough - network))
                - allow.wireNanos(),
            rough + Allowances.USUAL_NETWORK_NANOS + network - Allowances.NETWORK_NANOS);
    return new ClockOffset(least, Math.min(most, Math.max(low, rough)), most);
  }

  /** The first of the channel's edges that has yet to be sought among the voter's. */
  long untriedNanos(ChannelRecord channel) {
    return Objects.requireNonNullElse(channel.edges.higherKey(triedNanos), Long.MAX_VALUE);
  }

  /**
   * Seeks the channel's next edge among the voter's, and returns false if that must wait.
   *
   * @param awaitedFromNanos readings before this time of the voter are no longer awaited
   */
  boolean tryNext(ChannelRecord channel, VoterRun run, long awaitedFromNanos) {
    Map.Entry<Long, Boolean> edge = channel.edges.higherEntry(triedNanos);
    ClockOffset offset = edge == null ? null : at(edge.getKey());
    if (edge == null || offset == null) {
      return false;
    }
    long nanos = edge.getKey();
    long expected = nanos + offset.likelyNanos();
    boolean pinned = !pins.isEmpty();
    long from =
        nanos + offset.leastNanos() - (pinned ? Allowances.NETWORK_NANOS : FURTHER_EARLIER_NANOS);
    long to = nanos + offset.mostNanos() + (pinned ? allow.leadNanos() : FURTHER_LATER_NANOS);
    List<Long> seen = run.edges(channel.side, edge.getValue(), from, to);
    seen.sort(Comparator.comparingLong(it -> Math.abs(it - expected)));
    long clearNanos =
        seen.isEmpty() ? to - expected : Math.abs(seen.get(0) - expected) + offset.errorNanos() / 2;
    if (run.mayYetReach(Math.min(to, expected + clearNanos))
        || (!run.ended && run.horizonNanos < expected)) {
      return false;
    }
    if (!seen.isEmpty()) {
      long own = seen.get(0) - offset.likelyNanos();
      if (channel.playedNanos < own + clearNanos && expected > awaitedFromNanos) {
        return false;
      }
      // Each must be the other's only near partner, or one trip could be taken for the next.
      boolean alone =
          (seen.size() == 1 || Math.abs(seen.get(1) - expected) > clearNanos)
              && channel.received.overlaps(own, own)
              && channel
                  .edges
                  .subMap(own - clearNanos, true, own + clearNanos, true)
                  .entrySet()
                  .stream()
                  .noneMatch(it -> it.getKey() != nanos && it.getValue().equals(edge.getValue()));
      if (alone) {
        add(new Pin(nanos, seen.get(0) - nanos));
      }
    }
    triedNanos = nanos;
    return true;
  }

  String save() {
    return pins.stream()
        .map(it -> Words.line("pin", voterBoot, triedNanos, it.channelNanos(), it.offsetNanos()))
        .collect(Collectors.joining());
  }

  void restore(Words in) {
    voterBoot = in.text();
    triedNanos = in.number();
    add(new Pin(in.number(), in.number()));
  }

  /**
   * The quickest pin that may blame a channel. A faulty wire can make an edge of its own, so one
   * that is far ahead of the next, or of the rough offset with none to confirm it, is passed over.
   */
  private Pin trusted(List<Pin> quickest, long nanos) {
    Long rough = roughNanos;
    for (int index = 0; index < quickest.size(); index++) {
      long high = quickest.get(index).highNanos(nanos);
      Pin next = index + 1 < quickest.size() ? quickest.get(index + 1) : null;
      boolean confirmed = next != null && next.highNanos(nanos) - high <= allow.wireNanos();
      boolean contradicted =
          index == 0 && next != null && next.lowNanos(nanos) - high > allow.wireNanos();
      boolean ahead = rough != null && high < rough - Allowances.USUAL_NETWORK_NANOS;
      if (confirmed || !(contradicted || ahead)) {
        return quickest.get(index);
      }
    }
    return new Pin(nanos, Objects.requireNonNull(rough));
  }

  private void add(Pin pin) {
    pins.add(pin);
    if (pins.size() > MOST_PINS) {
      pins.remove();
    }
  }
}
