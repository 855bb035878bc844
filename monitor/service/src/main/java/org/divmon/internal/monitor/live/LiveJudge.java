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
  interface Findings {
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
  private final Findings findings;
  private final BooleanSupplier channelsAsInRigFile;
  private final Checkpoint checkpoint;
  private Judge judge;
  private @Nullable NodeEvent before;
  private @Nullable NodeEvent now;
  private Wanted wanted = Wanted.ALL;
  private boolean unsecured;

  LiveJudge(
      Rig rig, RigLog log, Alarms alarms, Findings findings, BooleanSupplier channelsAsInRigFile) {
    this.rig = rig;
    this.settings = TripSettings.of(rig).fingerprint();
    this.log = log;
    this.alarms = alarms;
    this.findings = findings;
    this.channelsAsInRigFile = channelsAsInRigFile;
    checkpoint = new Checkpoint(log, settings);
    judge = new Judge(rig, this::found);
  }

  /** Brings the judge to where the last one stopped, then judges what was held for it. */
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
   * Counts a failure that is only waiting to be told late from missed, when no more events may
   * come. The judge then carries on as before, in case they do: the journal will see a repeat.
   */
  void secureFailure() {
    if (unsecured) {
      wanted = Wanted.FAILURES;
      judge.finish();
      judge = new Judge(rig, this::found);
      now = null;
      recover();
      unsecured = false;
    }
  }

  void accept(NodeEvent event) {
    if (!event.origin().settings().equals(settings)) {
      secureFailure();
      Checkpoint theirs = new Checkpoint(log, event.origin().settings());
      theirs.add(event, Kind.HELD);
      theirs.save();
      return;
    }
    before = now;
    now = event;
    judge.accept(event.toVoterEvent());
    unsecured = !judge.atRest();
    checkpoint.add(event, unsecured ? Kind.JUDGED : Kind.REST);
  }

  /** Must come before each commit. */
  void save() {
    checkpoint.save();
  }

  private void found(Finding finding) {
    if (wanted == Wanted.NONE || (wanted == Wanted.FAILURES && !failure(finding))) {
      return;
    }
    // A boot's first event concludes what the last boot left open, which belongs to that one's set.
    NodeEvent event =
        before != null
                && finding.id().startsWith(before.boot() + ":")
                && !before.boot().equals(Objects.requireNonNull(now).boot())
            ? before
            : Objects.requireNonNull(now);
    long epochMillis = event.epochMillis() - (event.nanos() - finding.nanos()) / 1_000_000;
    EvidenceSource source =
        switch (event.origin().source()) {
          case HARDWARE -> EvidenceSource.HARDWARE;
          case SIMULATED -> EvidenceSource.SIMULATED;
        };
    String faults =
        String.join("\n", event.origin().faults().stream().sorted().distinct().toList());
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
