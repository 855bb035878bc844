package org.divmon.internal.monitor.live;

import java.util.function.Consumer;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.publish.AlarmKind;
import org.divmon.internal.monitor.reconcile.DemandTally;
import org.divmon.internal.monitor.reconcile.NodeClocks;
import org.divmon.internal.monitor.reconcile.Reconciler;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Reconciler} and the {@link DemandTally}, with their state in the journal. */
final class PlantWitness {
  private static final long EVENTS_MISSING_NANOS = 5_000_000_000L;

  private final String settings;
  private final RigLog log;
  private final Alarms alarms;
  private final LongNote reconcilerNote;
  private final LongNote tallyNote;
  private final Reconciler reconciler;
  private final DemandTally tally;
  private boolean changed;
  private @Nullable Long eventsAwaitedNanos;

  PlantWitness(Rig rig, RigLog log, Alarms alarms, NodeClocks clocks, Reconciler.Sink sink) {
    settings = TripSettings.of(rig).fingerprint();
    this.log = log;
    this.alarms = alarms;
    reconcilerNote = new LongNote(log, "reconciler " + settings);
    tallyNote = new LongNote(log, "tally " + settings);
    reconciler = new Reconciler(rig, clocks, reconcilerNote.read(), sink);
    tally = new DemandTally(tallyNote.read(), sink);
  }

  /** Passes on the events that were held back while the monitor's rig file had other settings. */
  void releaseHeld(Consumer<NodeEvent> events) {
    new HeldEvents(Node.PLANT, log).release(settings, events);
  }

  /** Keeps an event for the monitor that will judge the voter's events of the same settings. */
  void hold(NodeEvent event) {
    new HeldEvents(Node.PLANT, log).hold(event);
  }

  /**
   * Notes that the plant's demands go to this set only for want of any word of the voter. They move
   * to the voter's set with its first event, since they would not be held against any other.
   */
  void guessed(String set) {
    tally.guessed(set);
  }

  void plantEvent(NodeEvent event, String set) {
    boolean skipped = tally.plantEvent(event, set);
    reconciler.plantEvent(event, !event.fromBoot().settings().equals(settings), skipped, set);
    eventsAwaitedNanos = null;
    changed = true;
  }

  /**
   * Takes an event that the judge has had.
   *
   * @param latestMillis when it happened at the latest, on the monitor's wall clock
   */
  void voterEvent(NodeEvent event, @Nullable String demandId, String set, long latestMillis) {
    if (!tally.guessedSet().isEmpty()) {
      if (!tally.guessedSet().equals(set)) {
        reconciler.move(tally.guessedSet(), set);
      }
      tally.move(set);
    }
    if (reconciler.voterEvent(event, demandId, set) && demandId != null) {
      tally.voterRise(demandId, event, latestMillis);
    }
    changed = true;
  }

  /** Whether a finding of the judge is to be stored. */
  boolean admits(Finding finding) {
    changed = true;
    return reconciler.admits(finding);
  }

  void voterHeartbeat(Boot boot) {
    reconciler.voterHeartbeat(boot.boot());
  }

  /** Takes a heartbeat of the plant that is not a retained one. */
  void heartbeat(Boot boot, Payload status, String set, long nowNanos, long nowMillis) {
    boolean marks = !status.has("marker_wired") || status.count("marker_wired") > 0;
    if (marks && status.has("demands")) {
      changed |=
          tally.heartbeat(
              boot.boot(),
              status.count("demands"),
              NodeLiveness.uptimeMillis(status),
              set,
              nowMillis);
    }
    // A plant that sends no events has no clock of events either.
    if (!status.has("nanos")) {
      return;
    }
    changed |= status.count("lost_events") > 0 && tally.lostEvents(boot.boot());
    boolean delivered = status.has("outbox_bytes") && status.count("outbox_bytes") == 0;
    reconciler.plantHeartbeat(
        boot.boot(),
        NodeLiveness.nanos(status),
        delivered,
        status.count("lost_events") > 0,
        nowNanos);
    if (delivered || !tally.eventsLag() || reconciler.plantMustWait()) {
      eventsAwaitedNanos = null;
    } else if (eventsAwaitedNanos == null) {
      eventsAwaitedNanos = nowNanos;
    } else if (nowNanos - eventsAwaitedNanos > EVENTS_MISSING_NANOS) {
      String message =
          "the plant's events do not arrive, so its demands are only counted; let it write plant/event and read plant/ack in the broker's access list";
      alarms.begin(
          Alarm.about(Node.PLANT, AlarmKind.LOST_EVENTS, message).lasting(Alarm.QUIET_SECONDS));
    }
  }

  /** Reports what is due, and returns whether there is something to {@link #save}. */
  boolean step(long nowNanos, long nowMillis, boolean plantStopped) {
    changed |= reconciler.step(nowNanos);
    changed |= plantStopped && reconciler.plantLeft(nowNanos);
    changed |= tally.handOver(reconciler);
    changed |= tally.step(nowMillis, plantStopped);
    return changed;
  }

  void stop(long nowNanos, long nowMillis) {
    changed |= reconciler.stop(nowNanos);
    changed |= tally.handOver(reconciler);
    changed |= tally.step(nowMillis, true);
  }

  boolean plantMustWait() {
    return reconciler.plantMustWait();
  }

  /** Must come before each commit. */
  void save() {
    if (changed) {
      reconcilerNote.write(reconciler.save());
      tallyNote.write(tally.save());
      changed = false;
    }
  }
}
