package org.divmon.internal.monitor.live;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.RelayFault;
import org.divmon.internal.monitor.judge.Judge;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.live.Checkpoint.Kind;
import org.divmon.internal.monitor.live.Checkpoint.Run;
import org.divmon.internal.monitor.publish.Alarm;
import org.jspecify.annotations.Nullable;

/** Judges a voter's ordered events, and carries on after a restart as if there had been none. */
final class LiveJudge {
  /** Is told of each event after its findings, with the id of the demand that is under way. */
  interface JudgedEvents {
    void accept(NodeEvent event, @Nullable String demandId);
  }

  /** Where findings go. */
  interface FindingSink {
    void add(SetKey key, FindingOrigin origin, Finding finding, long epochMillis);
  }

  private final Rig rig;
  private final String settings;
  private final RigLog log;
  private final Alarms alarms;
  private final FindingSink findings;
  private final JudgedEvents judged;
  private final Checkpoint checkpoint;
  private Judge judge;

  /** The last event of each earlier boot, since the judge was at rest. */
  private final Map<String, NodeEvent> lastOfBoot = new HashMap<>();

  private @Nullable NodeEvent now;
  private boolean replaying;
  private @Nullable Demand lastReplayed;

  LiveJudge(Rig rig, RigLog log, Alarms alarms, FindingSink findings, JudgedEvents judged) {
    this.rig = rig;
    this.settings = TripSettings.of(rig).fingerprint();
    this.log = log;
    this.alarms = alarms;
    this.findings = findings;
    this.judged = judged;
    checkpoint = new Checkpoint(log, settings);
    judge = new Judge(rig, this::found);
  }

  /**
   * Replays the checkpoint's events to restore the judge's state. Only events that were held back,
   * and so never judged, give new findings.
   */
  void recover() {
    EventStore store = new EventStore(Node.VOTER, log);
    boolean failureHeldBack = checkpoint.earlierRules();
    for (Run run : checkpoint.take()) {
      replaying = run.kind() != Kind.HELD;
      if (run.kind() == Kind.SILENT) {
        holdOpenDemandAsUnknown();
        continue;
      }
      if (!replaying && failureHeldBack) {
        storeReplayedFailure();
      }
      store.read(
          run.boot(),
          run.first(),
          run.last(),
          event -> {
            if (run.kind() == Kind.REST && event.sequence() == run.first()) {
              judge = Judge.resume(rig, event.toVoterEvent(), this::found);
              now = event;
              checkpoint.add(event, Kind.REST);
            } else {
              accept(event);
            }
          });
    }
    replaying = false;
    if (failureHeldBack) {
      storeReplayedFailure();
    }
  }

  /**
   * Counts a demand whose relay has yet to open as unknown, because no more events may come. If
   * they do come and show how it ended, that settles it.
   */
  void holdOpenDemandAsUnknown() {
    if (now != null && judge.voterSilent()) {
      checkpoint.add(now, Kind.SILENT);
    }
  }

  void accept(NodeEvent event) {
    if (!event.fromBoot().settings().equals(settings)) {
      holdOpenDemandAsUnknown();
      Checkpoint theirs = new Checkpoint(log, event.fromBoot().settings());
      theirs.add(event, Kind.HELD);
      theirs.save();
      return;
    }
    long judgedThrough = 0;
    if (now != null && !now.boot().equals(event.boot())) {
      lastOfBoot.put(now.boot(), now);
      judgedThrough = storedBefore(event);
    } else if (now == null && !replaying) {
      // Any earlier events in the journal were judged with the readings as the witness.
      judgedThrough = storedBefore(event);
    }
    now = event;
    judge.accept(event.toVoterEvent(), judgedThrough);
    if (!replaying) {
      judged.accept(event, judge.demandId());
    }
    boolean atRest = judge.atRest();
    if (atRest) {
      lastOfBoot.clear();
    }
    checkpoint.add(event, atRest ? Kind.REST : Kind.JUDGED);
  }

  /** Must come before each commit. */
  void save() {
    checkpoint.save();
  }

  /** The sequence number of the journal's last earlier event of the same boot; 0 if it has none. */
  private long storedBefore(NodeEvent event) {
    long stored = 0;
    long missing = event.sequence();
    while (missing - stored > 1) {
      long middle = (stored + missing) / 2;
      boolean anyFromMiddle =
          log.events(Node.VOTER.level(), event.boot(), middle, 1).stream()
              .anyMatch(row -> row.sequence() < event.sequence());
      stored = anyFromMiddle ? middle : stored;
      missing = anyFromMiddle ? missing : middle;
    }
    return stored;
  }

  /** Stores the failure that a judge of the earlier rules may have been holding back. */
  private void storeReplayedFailure() {
    if (lastReplayed != null && failure(lastReplayed) && judge.underWay(lastReplayed.id())) {
      found(lastReplayed);
    }
    lastReplayed = null;
  }

  private void found(Finding finding) {
    if (replaying) {
      lastReplayed = finding instanceof Demand demand ? demand : lastReplayed;
      return;
    }
    // A finding that began in an earlier boot belongs to that boot's evidence set.
    NodeEvent latest = Objects.requireNonNull(now);
    NodeEvent event =
        lastOfBoot.values().stream()
            .filter(last -> !last.boot().equals(latest.boot()))
            .filter(last -> finding.id().startsWith(last.boot() + ":"))
            .findAny()
            .orElse(latest);
    long epochMillis = event.epochMillis() - (event.nanos() - finding.nanos()) / 1_000_000;
    EvidenceSource source =
        switch (event.fromBoot().source()) {
          case HARDWARE -> EvidenceSource.HARDWARE;
          case SIMULATED -> EvidenceSource.SIMULATED;
        };
    String faults =
        String.join("\n", event.fromBoot().faults().stream().sorted().distinct().toList());
    findings.add(
        SetKey.of(rig, source, faults, ""),
        new FindingOrigin(FindingOrigin.Kind.BOOT, event.boot()),
        finding,
        epochMillis);
    if (finding instanceof RelayFault) {
      alarms.raise(Alarm.relayFault(finding.id()));
    }
  }

  private static boolean failure(Demand demand) {
    return demand.outcome().counted() && demand.outcome() != Outcome.OK;
  }
}
