package org.divmon.internal.monitor.witness;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/**
 * Holds trips that were due, and that the judge has not seen, as unknown demands (E8). The trips of
 * one episode, on either channel, make one. It is settled if they are all judged after all.
 */
final class UnjudgedDemands {
  private static final int MOST = 1024;

  /** The trips of one unknown demand, between two times on the clock of a channel's boot. */
  private static final class Group {
    final String id;
    final String set;
    final String boot;
    long fromNanos;
    long untilNanos;

    /** Whether one of its trips will never be judged. */
    boolean lost;

    Group(String id, String set, String boot, long fromNanos, long untilNanos) {
      this.id = id;
      this.set = set;
      this.boot = boot;
      this.fromNanos = fromNanos;
      this.untilNanos = untilNanos;
    }
  }

  private final Rig rig;
  private final NodeClocks clocks;
  private final WitnessSink sink;
  private final LongUnaryOperator wallMillisOfAge;
  private final Map<String, Group> groups = new LinkedHashMap<>();
  private long nowNanos;

  /** {@code wallMillisOfAge} gives the time of day so many nanoseconds ago. */
  UnjudgedDemands(Rig rig, NodeClocks clocks, WitnessSink sink, LongUnaryOperator wallMillisOfAge) {
    this.rig = rig;
    this.clocks = clocks;
    this.sink = sink;
    this.wallMillisOfAge = wallMillisOfAge;
  }

  void setTime(long nowNanos) {
    this.nowNanos = nowNanos;
  }

  /**
   * Counts a trip as unknown for now. One that has been there since the first reading is left out:
   * a plant at rest often has a trip due while its boards start. So is one that is older than the
   * journal.
   */
  void hold(DueTrip due) {
    if (due.fromTheStart) {
      return;
    }
    Group group = due.unknownId == null ? near(due) : groups.get(due.unknownId);
    if (group == null && due.unknownId == null) {
      group = open(due);
    }
    if (group != null) {
      due.unknownId = group.id;
      long offsetNanos = offsetNanos(due, group).orElse(group.fromNanos - due.fromNanos);
      group.fromNanos = Math.min(group.fromNanos, due.fromNanos + offsetNanos);
      group.untilNanos = Math.max(group.untilNanos, due.untilNanos + offsetNanos);
    }
  }

  /** Counts a trip as unknown for good. */
  void lose(DueTrip due) {
    hold(due);
    Group group = groups.get(due.unknownId);
    if (group != null) {
      group.lost = true;
    }
    due.unknownId = null;
  }

  /** Notes that a trip has been judged, which may settle its demand. */
  void judged(DueTrip due, List<ChannelRecord> channels) {
    Group group = groups.get(due.unknownId);
    due.unknownId = null;
    if (group != null
        && !group.lost
        && channels.stream()
            .flatMap(it -> it.dues.stream())
            .noneMatch(it -> group.id.equals(it.unknownId))) {
      groups.remove(group.id);
      store(group, due, 0);
    }
  }

  String save() {
    return groups.values().stream()
        .map(
            it ->
                Words.line(
                    "unjudged", it.id, it.set, it.boot, it.fromNanos, it.untilNanos, it.lost))
        .collect(Collectors.joining());
  }

  void restore(Words in) {
    Group group = new Group(in.text(), in.text(), in.text(), in.number(), in.number());
    group.lost = in.truth();
    groups.put(group.id, group);
  }

  private @Nullable Group near(DueTrip due) {
    long apartNanos = rig.timing().rearmNanos() + rig.timing().holdNanos();
    for (Group group : groups.values()) {
      Optional<Long> offsetNanos = offsetNanos(due, group);
      if (offsetNanos.isPresent()
          && due.fromNanos + offsetNanos.get() - group.untilNanos < apartNanos
          && group.fromNanos - due.untilNanos - offsetNanos.get() < apartNanos) {
        return group;
      }
    }
    return null;
  }

  private Optional<Long> offsetNanos(DueTrip due, Group group) {
    String boot = due.channel.boot.boot();
    return boot.equals(group.boot)
        ? Optional.of(0L)
        : Optional.ofNullable(clocks.offsetNanos(boot, group.boot));
  }

  private Group open(DueTrip due) {
    Boot boot = due.channel.boot;
    Group group =
        new Group(
            boot.boot() + ":due-" + due.fromNanos,
            sink.setWithoutVoter(boot),
            boot.boot(),
            due.fromNanos,
            due.untilNanos);
    groups.put(group.id, group);
    if (groups.size() > MOST) {
      groups.remove(groups.keySet().iterator().next());
    }
    store(group, due, 1);
    return group;
  }

  private void store(Group group, DueTrip due, long count) {
    Unknown unknown =
        new Unknown(
            group.id,
            group.fromNanos,
            rig.trips().get(due.demandClass - 1).name(),
            Unknown.Cause.VOTER_ABSENT,
            count,
            "a trip was due on "
                + due.channel.side
                + "'s readings, and no events of the voter can be matched with that time;"
                + " nothing shows whether the plant was stopped in time");
    long ageNanos = clocks.ageNanos(group.boot, group.fromNanos, nowNanos);
    sink.add(group.set, group.boot, unknown, wallMillisOfAge.applyAsLong(ageNanos));
  }
}
