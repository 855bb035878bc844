package org.divmon.internal.monitor.witness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.ReadingRequest;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.reconcile.Words;
import org.divmon.internal.monitor.reference.Reference;
import org.jspecify.annotations.Nullable;

/**
 * Finds one rig's demands in its channels' readings, and has them judged against the voter's events
 * (E9). It is a step function for one thread; {@code nowNanos} is the monitor's monotonic clock.
 * What it saves is all that it needs to carry on after a restart.
 */
public final class ReadingWitness {
  private static final int MOST_BOOTS_OF_A_CHANNEL = 4;
  private static final int MOST_DUE_TRIPS = 1024;
  private static final int MOST_PENDING_EVENTS = 4096;

  /** Steps this far apart show that the monitor was held up, so that messages may be queuing. */
  private static final long HELD_UP_NANOS = 1_000_000_000L;

  /** Edges are kept for this long after they are merged, to tell one trip from the next. */
  private static final long HISTORY_NANOS = 3_000_000_000L;

  private final Rig rig;
  private final Allowances allow;
  private final NodeClocks clocks;
  private final List<ChannelRecord> channels = new ArrayList<>();
  private final Map<ChannelRecord, BatchOrder> orders = new HashMap<>();
  private final Deque<VoterRun> runs = new ArrayDeque<>();
  private final EpisodeFindings episodes;
  private final UnjudgedDemands unjudged;
  private final WatchedTime time;
  private final LineMerger merger;
  private final boolean newJournal;
  private @Nullable Long steppedNanos;
  private long listeningSinceNanos;
  private int pendingEvents;
  private boolean changed;

  /**
   * Carries on from what was saved.
   *
   * @param clocks is told by the caller of each batch, and of the voter's events and heartbeats
   * @param saved from {@link #save}; empty for a new journal
   */
  public ReadingWitness(
      Rig rig,
      NodeClocks clocks,
      RecentScans scans,
      LongSupplier epochMillis,
      String saved,
      WitnessSink sink) {
    this.rig = rig;
    this.clocks = clocks;
    allow = new Allowances(rig.timing());
    episodes = new EpisodeFindings(rig, sink, new DisputeWords(rig, scans));
    unjudged =
        new UnjudgedDemands(
            rig, clocks, sink, ageNanos -> epochMillis.getAsLong() - ageNanos / 1_000_000);
    time = new WatchedTime(sink);
    merger = new LineMerger(rig, channels, episodes, unjudged, time);
    newJournal = saved.isEmpty();
    Words.read(saved).forEach(this::restore);
  }

  /** Takes a batch from a channel with the rig's trip settings. */
  public void readings(Side side, ReadingBatch batch, long nowNanos) {
    ChannelRecord channel = channel(side, batch.boot());
    int dues = channel.dues.size();
    orders.computeIfAbsent(channel, it -> newOrder(it, batch)).add(batch, nowNanos);
    changed |= channel.dues.size() > dues;
    limit(channel);
  }

  /** Gives the requests that the channels must now be sent, for readings that are missing. */
  public void requests(long nowNanos, BiConsumer<Side, ReadingRequest> send) {
    for (ChannelRecord channel : channels) {
      BatchOrder order = orders.get(channel);
      if (order != null) {
        order.request(nowNanos).ifPresent(it -> send.accept(channel.side, it));
      }
    }
  }

  /** Takes each event of a voter with the rig's trip settings, in order. */
  public void voterEvent(NodeEvent event) {
    if (runs.isEmpty() || !runs.getLast().continuesWith(event)) {
      begin(new VoterRun(event.fromBoot(), false));
    }
    runs.getLast().add(event);
    changed = true;
    if (++pendingEvents > MOST_PENDING_EVENTS) {
      merge(run -> run.horizonNanos - (run.ended ? -1 : HISTORY_NANOS));
    }
    if (pendingEvents > MOST_PENDING_EVENTS) {
      // Events that pile up even so are judged as if the voter's record ended here.
      runs.getLast().ended = true;
      merge(run -> Long.MAX_VALUE);
    }
  }

  /** Whether it has had an event or a heartbeat of this boot of the voter. */
  public boolean knows(String voterBoot) {
    return episodes.judges().knows(voterBoot)
        || runs.stream().anyMatch(run -> run.boot.boot().equals(voterBoot));
  }

  /**
   * Takes a heartbeat of such a voter.
   *
   * @param latest its latest event, but timed at the last moment for which it vouches
   * @param delivered whether a monitor has had every one of its events
   */
  public void voterHeartbeat(NodeEvent latest, boolean delivered) {
    String boot = latest.boot();
    if (!runs.isEmpty() && runs.getLast().boot.boot().equals(boot)) {
      runs.getLast().vouch(latest.sequence(), latest.nanos());
    } else if (delivered && !knows(boot)) {
      begin(new VoterRun(latest.fromBoot(), true));
      runs.getLast().add(latest);
    }
  }

  /**
   * Judges what has become known, and returns whether there is something to {@link #save}.
   *
   * @param listening false while the monitor has no broker
   * @param voterGone whether the voter is known to have stopped, or to be lost
   */
  public boolean step(boolean listening, boolean voterGone, long nowNanos) {
    if (!listening || steppedNanos == null || nowNanos - steppedNanos > HELD_UP_NANOS) {
      listeningSinceNanos = nowNanos;
    }
    steppedNanos = nowNanos;
    unjudged.setTime(nowNanos);
    for (ChannelRecord channel : channels) {
      BatchOrder order = orders.get(channel);
      if (order != null) {
        int dues = channel.dues.size();
        order.step(nowNanos);
        changed |= channel.dues.size() > dues;
        limit(channel);
      }
    }
    runs.forEach(run -> run.silent = voterGone);
    merge(run -> awaitedFromNanos(run, nowNanos));
    long waitNanos = voterGone ? allow.shortWaitNanos() : allow.longWaitNanos() + HELD_UP_NANOS;
    if (nowNanos - listeningSinceNanos >= waitNanos && !catchingUp()) {
      holdAsUnknown(due -> ageNanos(due, nowNanos) >= waitNanos + allow.deadlineNanos());
    }
    if (voterGone && pendingEvents == 0) {
      episodes.voterSilent();
    }
    changed |= episodes.takeChanged();
    return changed || time.due();
  }

  /** Judges what it can, and holds the rest as unknown, since there may be no next run. */
  public void stop(long nowNanos) {
    step(true, false, nowNanos);
    holdAsUnknown(due -> !answered(due));
    if (!runs.isEmpty()) {
      time.store(runs.element());
    }
    if (pendingEvents == 0) {
      episodes.voterSilent();
    }
  }

  /** Whether all has been judged that happened until this time of the monitor. */
  public boolean hasJudged(long monitorNanos) {
    VoterRun run = runs.peek();
    Long startNanos = run == null ? null : clocks.startNanos(run.boot.boot());
    return run != null && startNanos != null && startNanos + run.mergedNanos - monitorNanos >= 0;
  }

  /** What to add to a time of a channel's boot to get the voter's, as well as that is known. */
  public @Nullable Long offsetNanos(String channelBoot, String voterBoot) {
    for (ChannelRecord channel : channels) {
      if (channel.boot.boot().equals(channelBoot) && channel.pins.follows(voterBoot)) {
        ClockOffset offset = channel.pins.at(channel.playedNanos);
        if (offset != null) {
          return offset.likelyNanos();
        }
      }
    }
    return clocks.offsetNanos(channelBoot, voterBoot);
  }

  /** Stores the time watched, and returns the state that the same commit must keep. */
  public String save() {
    changed = false;
    if (!runs.isEmpty() && time.worthStoring()) {
      time.store(runs.element());
    }
    StringBuilder text = new StringBuilder();
    channels.forEach(channel -> text.append(channel.save()));
    runs.forEach(run -> text.append(run.save()));
    return text + merger.save() + time.save() + unjudged.save() + episodes.save();
  }

  private void restore(Words in) {
    String kind = in.text();
    switch (kind) {
      case "channel" -> channels.add(ChannelRecord.restore(in, allow));
      case "voter" -> begin(VoterRun.restore(in));
      case "event" -> runs.getLast().restoreEvent(in);
      case "merger", "merged" -> merger.restore(kind, in);
      case "watched", "gathered" -> time.restore(kind, in);
      case "unjudged" -> unjudged.restore(in);
      case "boot", "lines", "episode" -> episodes.restore(kind, in);
      default -> channels.get(channels.size() - 1).restore(kind, in);
    }
  }

  private BatchOrder newOrder(ChannelRecord channel, ReadingBatch first) {
    // A channel may have skipped scans, and the reference needs its full number of them.
    long leadInNanos =
        2 * (Reference.settlingScans(rig) + Reference.LOOK_AHEAD) * allow.scanNanos();
    long journalNanos = newJournal ? first.scans().get(0).nanos() : 0;
    return new BatchOrder(
        channel.boot.boot(),
        channel.playedNanos,
        leadInNanos,
        new ScanReference(rig, channel, journalNanos));
  }

  private boolean catchingUp() {
    return orders.values().stream().anyMatch(BatchOrder::catchingUp);
  }

  private void begin(VoterRun run) {
    if (!runs.isEmpty()) {
      runs.getLast().ended = true;
    }
    runs.add(run);
  }

  private void merge(ToLongFunction<VoterRun> awaitedFromNanos) {
    for (VoterRun run = runs.peek(); run != null; run = runs.peek()) {
      for (ChannelRecord channel : channels) {
        channel.pins.follow(channel, run.boot.boot(), clocks);
      }
      long awaitedNanos = awaitedFromNanos.applyAsLong(run);
      merger.advance(run, awaitedNanos);
      forgetMerged(run);
      boolean awaitsReadings = Math.max(awaitedNanos, run.mergedNanos) < run.horizonNanos;
      if (!run.ended || !run.pending.isEmpty() || awaitsReadings) {
        break;
      }
      time.store(run);
      merger.leaveRun();
      runs.remove();
      changed = true;
    }
    pendingEvents = runs.stream().mapToInt(run -> run.pending.size()).sum();
  }

  /** The time of the voter before which readings have had long enough to arrive. */
  private long awaitedFromNanos(VoterRun run, long nowNanos) {
    String boot = run.boot.boot();
    if (run.ended
        && !clocks.steady(boot)
        && channels.stream().allMatch(it -> it.pins.at(it.playedNanos) == null)) {
      // No more heartbeats will place this boot's clock, so waiting would only hold up the next.
      return Long.MAX_VALUE;
    }
    boolean urgent =
        clocks.steady(boot)
            && nowNanos - listeningSinceNanos >= allow.shortWaitNanos()
            && mayHaveFailed(run);
    long waitNanos = urgent ? allow.shortWaitNanos() : allow.longWaitNanos();
    Long startNanos = clocks.startNanos(boot);
    if (nowNanos - listeningSinceNanos < waitNanos || catchingUp()) {
      return Long.MIN_VALUE;
    }
    return startNanos == null ? Long.MAX_VALUE : nowNanos - startNanos - waitNanos;
  }

  /** Whether a trip that is still to be judged, on a wire or in the readings, lacks an answer. */
  private boolean mayHaveFailed(VoterRun run) {
    long fromNanos = run.mergedNanos - allow.deadlineNanos() - allow.relayNanos();
    long toNanos = run.horizonNanos - allow.deadlineNanos();
    for (Side side : Side.values()) {
      for (long tripNanos : run.edges(side, true, fromNanos, toNanos)) {
        if (!run.answered(tripNanos, allow)) {
          return true;
        }
      }
    }
    return channels.stream()
        .flatMap(channel -> channel.dues.stream())
        .filter(due -> due.waiting() || due.riseNanos >= fromNanos)
        .anyMatch(due -> due.channel.pins.at(due.fromNanos) != null && !answered(due));
  }

  /** Whether the wires show an answer near the time at which a trip fell due. */
  private boolean answered(DueTrip due) {
    VoterRun run = runs.peek();
    ClockOffset offset = due.channel.pins.at(due.fromNanos);
    return run != null
        && offset != null
        && due.fromNanos + offset.leastNanos() <= run.horizonNanos
        && LongStream.of(offset.likelyNanos(), offset.mostNanos())
            .anyMatch(it -> run.answered(due.fromNanos + it, allow));
  }

  private void holdAsUnknown(Predicate<DueTrip> overdue) {
    for (ChannelRecord channel : channels) {
      for (DueTrip due : channel.dues) {
        if (due.waiting() && (due.unknownId != null || overdue.test(due))) {
          boolean held = due.unknownId != null;
          unjudged.hold(due);
          changed |= !held && due.unknownId != null;
        }
      }
    }
  }

  private long ageNanos(DueTrip due, long nowNanos) {
    Long startNanos = clocks.startNanos(due.channel.boot.boot());
    return startNanos == null ? Long.MAX_VALUE : nowNanos - startNanos - due.fromNanos;
  }

  private void forgetMerged(VoterRun run) {
    for (ChannelRecord channel : channels) {
      changed |= channel.dues.removeIf(due -> due.stage == DueTrip.Stage.DONE);
      ClockOffset offset = channel.pins.at(channel.playedNanos);
      if (offset != null && run.current != null) {
        channel.forgetBefore(
            run.mergedNanos - offset.mostNanos() - HISTORY_NANOS - allow.leadNanos());
      }
    }
  }

  private ChannelRecord channel(Side side, Boot boot) {
    List<ChannelRecord> own = channels.stream().filter(it -> it.side == side).toList();
    for (ChannelRecord channel : own) {
      if (channel.boot.boot().equals(boot.boot())) {
        return channel;
      }
    }
    if (own.size() >= MOST_BOOTS_OF_A_CHANNEL) {
      ChannelRecord oldest = own.get(0);
      oldest.dues.forEach(this::drop);
      channels.remove(oldest);
      orders.remove(oldest);
    }
    ChannelRecord channel = new ChannelRecord(side, boot, allow);
    channels.add(channel);
    return channel;
  }

  private void limit(ChannelRecord channel) {
    channel.dropIncomplete();
    while (channel.dues.size() > MOST_DUE_TRIPS) {
      DueTrip oldest = channel.dues.remove(0);
      drop(oldest);
      channel.known.forgetBefore(oldest.untilNanos);
    }
  }

  /** Gives up a trip for which there is no room. */
  private void drop(DueTrip due) {
    if (due.waiting()) {
      unjudged.lose(due);
      changed = true;
    }
  }
}
