package org.divmon.internal.monitor.web;

import java.util.Comparator;
import java.util.Objects;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.monitor.journal.Decision;
import org.divmon.internal.monitor.journal.ReviewItem;
import org.divmon.internal.monitor.journal.SetReviews;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.plot.FindingWords;

/**
 * One line of the page's list of demands.
 *
 * @param outcome in words
 */
record DemandRow(
    @Json.LowerCase Kind kind,
    String id,
    String timestamp,
    String function,
    String outcome,
    @Json.LowerCase Tone tone) {
  /** With the id, it names a finding. */
  enum Kind {
    DEMAND,
    DISPUTE,
    UNKNOWN,
    DISAGREEMENT,
    ADDED
  }

  /** How much attention it needs. */
  enum Tone {
    GOOD,
    OPEN,
    WARNING,
    BAD
  }

  /** One that reviews have settled is listed as they decided. */
  static DemandRow of(StoredFinding stored, SetReviews reviews) {
    DemandRow recorded = of(stored);
    return reviews
        .of(stored)
        .filter(item -> item.open() == 0)
        .map(recorded::reviewed)
        .orElse(recorded);
  }

  /** A demand that nothing saw, at the time of its first review. */
  static DemandRow added(ReviewItem item) {
    String timestamp = Timestamps.format(item.reviews().get(0).at().toEpochMilli());
    return new DemandRow(
            Kind.ADDED,
            item.id(),
            timestamp,
            Objects.toString(item.demandClass(), ""),
            "Added",
            Tone.OPEN)
        .reviewed(item);
  }

  private DemandRow reviewed(ReviewItem item) {
    Decision worst =
        item.settled().stream()
            .map(ReviewItem.Settled::decision)
            .max(Comparator.naturalOrder())
            .orElse(Decision.NONE);
    Tone needed =
        switch (worst) {
          case OK, NONE -> Tone.GOOD;
          case A_ONLY, B_ONLY -> Tone.WARNING;
          case BOTH -> Tone.BAD;
        };
    return new DemandRow(kind, id, timestamp, function, "Reviewed: " + worst.words(), needed);
  }

  private static DemandRow of(StoredFinding stored) {
    Finding finding = stored.finding();
    if (finding instanceof Demand demand) {
      return switch (demand.outcome()) {
        case OK -> of(stored, Kind.DEMAND, "Both tripped", Tone.GOOD);
        case A_ONLY -> of(stored, Kind.DEMAND, "A failed", Tone.WARNING);
        case B_ONLY -> of(stored, Kind.DEMAND, "B failed", Tone.WARNING);
        case BOTH -> of(stored, Kind.DEMAND, "System failed", Tone.BAD);
        case INCONCLUSIVE -> of(stored, Kind.DEMAND, "Inconclusive", Tone.OPEN);
        case UNKNOWN -> of(stored, Kind.DEMAND, "Unknown", Tone.WARNING);
      };
    } else if (finding instanceof Dispute dispute) {
      return of(
          stored,
          Kind.DISPUTE,
          "Disputed",
          dispute.ifReal() == Outcome.BOTH ? Tone.BAD : Tone.WARNING);
    } else if (finding instanceof Disagreement disagreement) {
      return of(
          stored, Kind.DISAGREEMENT, "Only " + disagreement.tripped() + " tripped", Tone.WARNING);
    }
    return of(stored, Kind.UNKNOWN, "Unknown", Tone.WARNING);
  }

  private static DemandRow of(StoredFinding stored, Kind kind, String outcome, Tone tone) {
    return new DemandRow(
        kind,
        stored.finding().id(),
        Timestamps.format(stored.recordedAt().toEpochMilli()),
        FindingWords.function(stored.finding()),
        outcome,
        tone);
  }
}
