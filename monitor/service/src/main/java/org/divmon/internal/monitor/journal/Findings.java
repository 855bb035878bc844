package org.divmon.internal.monitor.journal;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.LostEvents;
import org.divmon.internal.monitor.judge.Finding.RelayFault;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Finding.Unmarked;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** Makes and renames findings for a {@link SetWriter}, and settles two reports of one demand. */
public final class Findings {
  private Findings() {}

  /** A demand that an outside rig has judged. */
  public static Demand outside(String id, Answer a, Answer b, @Nullable String demandClass) {
    return new Demand(
        id, 0, demandClass, a, b, Outcome.of(a, b), false, Set.of(), null, null, List.of());
  }

  /** The same finding, with a new id for itself and for the demand that it refers to. */
  public static Finding renamed(Finding finding, UnaryOperator<String> rename) {
    String id = rename.apply(finding.id());
    long nanos = finding.nanos();
    if (finding instanceof Demand it) {
      return it.at(id, nanos);
    } else if (finding instanceof Disagreement it) {
      String demandId = it.demandId() == null ? null : rename.apply(it.demandId());
      return new Disagreement(id, nanos, it.tripped(), demandId, it.function(), it.timeline());
    } else if (finding instanceof Unknown it) {
      String demandId = it.demandId() == null ? null : rename.apply(it.demandId());
      return new Unknown(id, nanos, it.function(), it.cause(), it.count(), it.detail(), demandId);
    } else if (finding instanceof Dispute it) {
      return new Dispute(
          id,
          nanos,
          it.function(),
          it.dueOn(),
          it.ifReal(),
          it.detail(),
          it.timeline(),
          it.overtaken());
    } else if (finding instanceof Spurious it) {
      return new Spurious(id, nanos, it.side());
    } else if (finding instanceof LostEvents it) {
      return new LostEvents(id, nanos, it.count());
    }
    return finding instanceof Unmarked ? new Unmarked(id, nanos) : new RelayFault(id, nanos);
  }

  /**
   * What counts when one demand has two reports. If either is inconclusive the demand is no
   * success, and a failure in either counts, so A failing in one and B in the other is a failure of
   * both. The outcome does not depend on the order of the reports.
   */
  static Demand worse(Demand known, Demand offered) {
    if (covers(known, offered)) {
      return known;
    }
    if (covers(offered, known)) {
      return offered;
    }
    Demand failedA = known.outcome() == Outcome.A_ONLY ? known : offered;
    Demand failedB = known.outcome() == Outcome.A_ONLY ? offered : known;
    return new Demand(
        known.id(),
        known.nanos(),
        known.function(),
        failedA.a(),
        failedB.b(),
        Outcome.BOTH,
        false,
        known.doubts(),
        failedA.aResponseNanos(),
        failedB.bResponseNanos(),
        List.of());
  }

  /** Whether a later finding with the same id can replace this one. */
  static boolean revisable(Finding finding) {
    return finding instanceof Demand || finding instanceof Unknown || finding instanceof Dispute;
  }

  /** What a finding does to a known one of the same kind and id. */
  static AddResult compare(Finding known, Finding offered) {
    if (known instanceof Demand before && offered instanceof Demand now) {
      if (!covers(before, now)) {
        return AddResult.WORSE;
      }
      if (!covers(now, before)) {
        return AddResult.MILDER;
      }
      return cameLate(before, now) && !cameLate(now, before)
          ? AddResult.REFINED
          : AddResult.REPEATED;
    }
    if (known instanceof Dispute before
        && offered instanceof Dispute now
        && before.ifReal() == now.ifReal()) {
      return now.overtaken() && !before.overtaken() ? AddResult.REFINED : AddResult.REPEATED;
    }
    if (known instanceof Dispute before && offered instanceof Dispute) {
      return before.ifReal() == Outcome.BOTH ? AddResult.MILDER : AddResult.WORSE;
    }
    return known instanceof Unknown before
            && offered instanceof Unknown now
            && now.count() < before.count()
        ? AddResult.REFINED
        : AddResult.REPEATED;
  }

  /**
   * The finding that counts from now on, for an offered one that {@link #compare} finds to change
   * it.
   */
  static Finding revised(Finding known, Finding offered) {
    if (known instanceof Dispute before
        && offered instanceof Dispute now
        && before.ifReal() != now.ifReal()) {
      // Either it is a failure of both, or the two reports blame a channel each.
      return new Dispute(
          now.id(),
          now.nanos(),
          now.function(),
          now.dueOn(),
          Outcome.BOTH,
          now.detail(),
          now.timeline(),
          now.overtaken() && now.ifReal() == Outcome.BOTH);
    }
    return known instanceof Demand before && offered instanceof Demand now && !covers(now, before)
        ? worse(before, now)
        : offered;
  }

  /** Whether the second report has timed a trip that the first calls missed. */
  private static boolean cameLate(Demand first, Demand second) {
    return (first.a() == Answer.MISSED
            && second.a() == Answer.LATE
            && second.aResponseNanos() != null)
        || (first.b() == Answer.MISSED
            && second.b() == Answer.LATE
            && second.bResponseNanos() != null);
  }

  /** Whether the first report is at least as bad as the second in every way. */
  private static boolean covers(Demand first, Demand second) {
    return switch (second.outcome()) {
      case OK -> true;
      case INCONCLUSIVE -> first.outcome() != Outcome.OK;
      case UNKNOWN -> first.outcome() != Outcome.OK && first.outcome() != Outcome.INCONCLUSIVE;
      case A_ONLY, B_ONLY -> first.outcome() == second.outcome() || first.outcome() == Outcome.BOTH;
      case BOTH ->
          first.outcome() == Outcome.BOTH && (first.outputFailed() || !second.outputFailed());
    };
  }
}
