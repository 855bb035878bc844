package org.divmon.internal.monitor.live;

import java.util.EnumSet;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Doubt;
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
  /** Where findings go. */
  interface FindingSink {
    void add(SetKey key, FindingOrigin origin, Finding finding, long epochMillis);
  }

  /** Which of the judge's findings are stored. */
  private enum Wanted {
    ALL,
    FAILURES,
    NONE
  }

  private final Rig rig;
  private final String settings;
  private final RigLog log;
  private final Alarms alarms;
  private final FindingSink findings;
  private final BooleanSupplier channelsAsInRigFile;
  private final Checkpoint checkpoint;
  private Judge judge;
  private @Nullable NodeEvent before;
  private @Nullable NodeEvent now;
  private Wanted wanted = Wanted.ALL;
  private boolean failureMayBePending;

  LiveJudge(
      Rig rig,
      RigLog log,
      Alarms alarms,
      FindingSink findings,
      BooleanSupplier channelsAsInRigFile) {
    this.rig = rig;
    this.settings = TripSettings.of(rig).fingerprint();
    this.log = log;
    this.alarms = alarms;
    this.findings = findings;
    this.channelsAsInRigFile = channelsAsInRigFile;
    checkpoint = new Checkpoint(log, settings);
    judge = new Judge(rig, this::found);
  }

  /**
   * Replays the checkpoint's events to restore the judge's state. Only events that were held back,
   * and so never judged, give new findings.
   */
  void recover() {
    EventStore store = new EventStore(Node.VOTER, log);
    for (Run run : checkpoint.take()) {
      wanted = run.kind() == Kind.HELD ? Wanted.ALL : Wanted.NONE;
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
    wanted = Wanted.ALL;
  }

  /**
   * Counts a failed demand now, because no more events may come. The judge would otherwise wait to
   * learn whether the trip is late or missed. Its state is then restored, in case events do come;
   * the journal counts the demand only once.
   */
  void countPendingFailure() {
    if (failureMayBePending) {
      wanted = Wanted.FAILURES;
      judge.finish();
      judge = new Judge(rig, this::found);
      now = null;
      recover();
      failureMayBePending = false;
    }
  }

  void accept(NodeEvent event) {
    if (!event.fromBoot().settings().equals(settings)) {
      countPendingFailure();
      Checkpoint theirs = new Checkpoint(log, event.fromBoot().settings());
      theirs.add(event, Kind.HELD);
      theirs.save();
      return;
    }
    before = now;
    now = event;
    judge.accept(event.toVoterEvent());
    failureMayBePending = !judge.atRest();
    checkpoint.add(event, failureMayBePending ? Kind.JUDGED : Kind.REST);
  }

  /** Must come before each commit. */
  void save() {
    checkpoint.save();
  }

  private void found(Finding finding) {
    if (wanted == Wanted.NONE || (wanted == Wanted.FAILURES && !failure(finding))) {
      return;
    }
    // A boot's first event concludes findings that the previous boot left open. Those belong to the
    // previous boot's evidence set.
    NodeEvent event =
        before != null
                && finding.id().startsWith(before.boot() + ":")
                && !before.boot().equals(Objects.requireNonNull(now).boot())
            ? before
            : Objects.requireNonNull(now);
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
        channelsAsInRigFile.getAsBoolean() ? finding : doubted(finding),
        epochMillis);
    if (finding instanceof RelayFault) {
      alarms.raise(Alarm.relayFault(finding.id()));
    }
  }

  private static boolean failure(Finding finding) {
    return finding instanceof Demand it
        && it.outcome() != Outcome.OK
        && it.outcome() != Outcome.INCONCLUSIVE;
  }

  private static Finding doubted(Finding finding) {
    if (finding instanceof Demand it && it.outcome() == Outcome.OK) {
      return new Demand(
          it.id(),
          it.nanos(),
          it.function(),
          it.a(),
          it.b(),
          Outcome.INCONCLUSIVE,
          false,
          EnumSet.of(Doubt.OTHER_SETTINGS),
          it.aResponseNanos(),
          it.bResponseNanos(),
          it.timeline());
    }
    return finding;
  }
}
