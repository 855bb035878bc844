package org.divmon.internal.cli.show;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.ReviewItem;
import org.divmon.internal.monitor.journal.SetReader;
import org.divmon.internal.monitor.journal.SetReviews;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** Looks in one evidence set for what can be shown. */
record SetSearch(SetReader reader, EvidenceSource source) {
  private static final int MOST_SEEDS = 1000;

  Optional<StoredFinding> find(String id) {
    // A demand may share its id with a dispute or with unknown demands.
    Optional<StoredFinding> dispute = reader.dispute(id);
    // A dispute takes the success from the rest of its episode, which is then stored as unknown.
    Optional<StoredFinding> demand =
        reader
            .demand(id)
            .filter(
                it -> dispute.isEmpty() || ((Demand) it.finding()).outcome() != Outcome.UNKNOWN);
    return Stream.of(demand, dispute, reader.unknown(id), reader.disagreement(id))
        .flatMap(Optional::stream)
        .min(Comparator.comparingInt(stored -> -Shortlist.concern(stored.finding())))
        .or(() -> asPrinted(id));
  }

  /** Replay prints a demand's time, and a campaign its number without the seed. */
  private Optional<StoredFinding> asPrinted(String id) {
    if (source == EvidenceSource.CAMPAIGN) {
      return reader.origins(MOST_SEEDS).stream()
          .flatMap(seed -> reader.demand(seed.origin().name() + ":" + id).stream())
          .max(Comparator.comparingInt(stored -> Shortlist.concern(stored.finding())));
    }
    return source == EvidenceSource.REPLAY ? byTime(id) : Optional.empty();
  }

  private Optional<StoredFinding> byTime(String id) {
    AtomicReference<@Nullable StoredFinding> worst = new AtomicReference<>();
    reader.forEachDemand(
        stored -> {
          StoredFinding known = worst.get();
          if (TraceIds.names(id, stored.origin().name(), stored.finding())
              && (known == null
                  || Shortlist.concern(stored.finding()) >= Shortlist.concern(known.finding()))) {
            worst.set(stored);
          }
        });
    return Optional.ofNullable(worst.get());
  }

  /** All that awaits a review, and the latest few findings of each kind, the oldest first. */
  List<StoredFinding> candidates() {
    int few = Shortlist.LENGTH;
    SetReviews reviews = reader.reviews();
    return Stream.of(
            Stream.of(Outcome.BOTH, Outcome.A_ONLY, Outcome.B_ONLY, Outcome.INCONCLUSIVE)
                .flatMap(outcome -> reader.latestNotOk(outcome, few).stream())
                .toList(),
            reader.open().stream().map(ReviewItem::entry).filter(Objects::nonNull).toList(),
            reader.latestUnknown(few),
            reader.latestDisputes(few),
            reader.latestDisagreements(few),
            reader.page(Long.MAX_VALUE, few))
        .flatMap(List::stream)
        .distinct()
        .filter(stored -> reviews.of(stored).filter(SetSearch::cleared).isEmpty())
        .sorted(Comparator.comparingLong(StoredFinding::position))
        .toList();
  }

  /** Whether reviews have found no failure in it. */
  private static boolean cleared(ReviewItem item) {
    return item.open() == 0
        && item.settled().stream()
            .map(it -> it.decision().outcome())
            .noneMatch(it -> it != null && it.failure());
  }
}
