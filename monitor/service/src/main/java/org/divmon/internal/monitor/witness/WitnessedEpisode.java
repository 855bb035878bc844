package org.divmon.internal.monitor.witness;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/**
 * One episode, as the two judges of a {@link JudgePair} have found it. A failure under the agreed
 * marker is judged. One that shows only under the claimed marker is a dispute.
 */
final class WitnessedEpisode {
  final String id;
  final String set;
  final String boot;
  final long nanos;
  final long wallMillis;
  final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);

  /** The ids under which the two judges know it; empty for one that does not. */
  String agreedId = "";

  String claimedId;
  @Nullable Demand agreed;
  @Nullable Demand claimed;
  @Nullable Unknown agreedUnknown;
  @Nullable Unknown claimedUnknown;

  private @Nullable Demand reported;
  private boolean anyReported;
  private Outcome disputed = Outcome.OK;
  private Outcome judged = Outcome.OK;
  private Side dueOn = Side.A;
  private boolean overtaken;
  private int unknownsReported;
  private boolean unknownOpen;

  WitnessedEpisode(String id, String set, String boot, long nanos, long wallMillis) {
    this.id = id;
    this.set = set;
    this.boot = boot;
    this.nanos = nanos;
    this.wallMillis = wallMillis;
    claimedId = id;
  }

  /** Whether a failure under the claimed marker is neither judged nor in a dispute yet. */
  boolean disputeOwed() {
    return claimed != null
        && !covers(judged(), claimed.outcome())
        && !covers(disputed, claimed.outcome());
  }

  /** Opens its dispute, or makes that worse. */
  Dispute dispute(long dueNanos, Side side, String detail) {
    dueOn = side;
    overtaken = false;
    Demand ifReal = Objects.requireNonNull(claimed);
    disputed = ifReal.outcome();
    return new Dispute(id, dueNanos, ifReal.function(), dueOn, disputed, detail, ifReal.timeline());
  }

  /** Passes on what has changed, but for a dispute that is owed. */
  void report(Consumer<Finding> findings) {
    Demand demand = demand();
    if (demand != null && !demand.equals(reported)) {
      reported = demand;
      anyReported = true;
      findings.accept(demand);
    }

    if (demand != null && failure(disputed) && !overtaken && covers(judged(), disputed)) {
      overtaken = true;
      String detail =
          "both channels' readings have since shown the demand, and the failure is counted";
      findings.accept(
          new Dispute(
              id, nanos, demand.function(), dueOn, disputed, detail, demand.timeline(), true));
    }
    reportUnknown(findings);
  }

  String save() {
    return Words.line(
        "episode",
        id,
        set,
        boot,
        nanos,
        wallMillis,
        anyReported,
        judged(),
        disputed,
        dueOn,
        overtaken,
        unknownsReported,
        unknownOpen,
        doubts.stream().map(Doubt::name).collect(Collectors.joining(",")));
  }

  static WitnessedEpisode restore(Words in) {
    WitnessedEpisode episode =
        new WitnessedEpisode(in.text(), in.text(), in.text(), in.number(), in.number());
    episode.anyReported = in.truth();
    episode.judged = Outcome.valueOf(in.text());
    episode.disputed = Outcome.valueOf(in.text());
    episode.dueOn = Side.valueOf(in.text());
    episode.overtaken = in.truth();
    episode.unknownsReported = (int) in.number();
    episode.unknownOpen = in.truth();
    Stream.of(in.text().split(",", -1))
        .filter(name -> !name.isEmpty())
        .forEach(name -> episode.doubts.add(Doubt.valueOf(name)));
    return episode;
  }

  private @Nullable Demand demand() {
    if (agreed != null && failure(agreed.outcome())) {
      return as(agreed, agreed.outcome(), agreed.doubts());
    }
    Demand demand = agreed == null ? claimed : agreed;
    if (demand == null) {
      return null;
    } else if (failure(disputed) || unknown()) {
      return agreed != null || anyReported ? as(demand, Outcome.UNKNOWN, demand.doubts()) : null;
    } else if (disputeOwed() || (agreed == null && !agreedId.isEmpty())) {
      return null;
    }
    Set<Doubt> all = EnumSet.noneOf(Doubt.class);
    all.addAll(doubts);
    all.addAll(demand.doubts());
    if (agreed == null && all.isEmpty()) {
      all.add(Doubt.UNSURE_TIME);
    }
    return as(demand, all.isEmpty() ? Outcome.OK : Outcome.INCONCLUSIVE, all);
  }

  private void reportUnknown(Consumer<Finding> findings) {
    boolean unknown = unknown() && judged() != Outcome.BOTH && disputed != Outcome.BOTH;
    if (unknown == unknownOpen) {
      return;
    }
    unknownOpen = unknown;
    // A count never rises, so a demand that was settled needs another id to be unknown again.
    unknownsReported += unknown ? 1 : 0;
    Unknown seen = claimedUnknown == null ? agreedUnknown : claimedUnknown;
    findings.accept(
        new Unknown(
            id + ":unknown-" + unknownsReported,
            nanos,
            seen == null ? null : seen.function(),
            Unknown.Cause.VOTER_ABSENT,
            unknown ? 1 : 0,
            seen == null ? "" : seen.detail(),
            id));
  }

  private boolean unknown() {
    return (agreedUnknown != null && agreedUnknown.count() > 0)
        || (claimedUnknown != null && claimedUnknown.count() > 0);
  }

  /** A break in the events can split the agreed demand, and the journal keeps the worst part. */
  private Outcome judged() {
    if (agreed != null && !covers(judged, agreed.outcome())) {
      judged = failure(judged) ? Outcome.BOTH : agreed.outcome();
    }
    return judged;
  }

  private Demand as(Demand it, Outcome outcome, Set<Doubt> why) {
    return new Demand(
        id,
        it.nanos(),
        it.function(),
        it.a(),
        it.b(),
        outcome,
        it.outputFailed() && outcome == Outcome.BOTH,
        why,
        it.aResponseNanos(),
        it.bResponseNanos(),
        it.timeline());
  }

  /** Whether one outcome has every failure that the other has. */
  private static boolean covers(Outcome one, Outcome other) {
    return !failure(other) || one == other || one == Outcome.BOTH;
  }

  private static boolean failure(Outcome outcome) {
    return outcome.counted() && outcome != Outcome.OK;
  }
}
