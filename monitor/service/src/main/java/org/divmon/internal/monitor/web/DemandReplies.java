package org.divmon.internal.monitor.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingPages;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.Review;
import org.divmon.internal.monitor.journal.ReviewItem;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.SetReader;
import org.divmon.internal.monitor.journal.SetReviews;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.plot.DemandPage;
import org.divmon.internal.monitor.plot.DemandPlot;
import org.divmon.internal.monitor.plot.DemandTrace;
import org.divmon.internal.monitor.plot.FindingWords;
import org.jspecify.annotations.Nullable;

/** Answers the page's questions about the demands of one evidence set. */
record DemandReplies(Rig rig, JournalReader journal, SetKey key) {
  private static final int PAGE_ROWS = 50;

  /** The narrowest panel that shows the wide plot large enough to read. */
  private static final int WIDE_PIXELS = 680;

  /**
   * @param older what to give as {@code before} for the next page; null on the last
   */
  record Page(List<DemandRow> rows, @Nullable Long older) {}

  /**
   * @param scans how many scans of the channels were recorded
   */
  record Detail(DemandRow row, List<String> sentences, boolean plotted, int scans) {}

  Reply page(Query query) {
    FindingPages list =
        switch (query.text("list").orElse("all")) {
          case "all" -> FindingPages.ALL;
          case "failed" -> FindingPages.FAILED;
          case "disagreements" -> FindingPages.DISAGREEMENTS;
          default -> throw new InputException("\"list\" must be all, failed or disagreements");
        };
    List<StoredFinding> found =
        list.page(journal, key, query.number("before", Long.MAX_VALUE), PAGE_ROWS + 1);
    SetReviews reviews = journal.set(key).reviews();
    List<DemandRow> rows = new ArrayList<>();
    found.stream().limit(PAGE_ROWS).forEach(stored -> rows.add(DemandRow.of(stored, reviews)));
    if (list != FindingPages.DISAGREEMENTS && query.text("before").isEmpty()) {
      // Added demands are few and have no place among the findings, so the first page has them all.
      reviews.reviewed().stream()
          .filter(item -> item.kind() == Review.Kind.ADDED)
          .map(DemandRow::added)
          .filter(row -> list == FindingPages.ALL || row.tone() != DemandRow.Tone.GOOD)
          .forEach(
              row ->
                  rows.add(
                      (int)
                          rows.stream()
                              .takeWhile(newer -> newer.timestamp().compareTo(row.timestamp()) > 0)
                              .count(),
                      row));
    }
    return Reply.json(
        new Page(rows, found.size() > PAGE_ROWS ? found.get(PAGE_ROWS - 1).position() : null));
  }

  Reply detail(Query query) {
    SetReviews reviews = journal.set(key).reviews();
    if (query.text("kind").equals(Optional.of("added"))) {
      ReviewItem added =
          reviews.find(Review.Kind.ADDED, query.text("id").orElse("")).orElseThrow(this::absent);
      return Reply.json(new Detail(DemandRow.added(added), inWords(added), false, 0));
    }
    StoredFinding stored = find(query);
    Finding finding = stored.finding();
    boolean outside = key.source() == EvidenceSource.OUTSIDE;
    Capture capture = capture(finding);
    List<String> sentences =
        new ArrayList<>(
            outside
                ? List.of(
                    FindingWords.outcome(rig, finding),
                    "There is no plot: the outside rig sent only its judgement.")
                : DemandPage.account(rig, finding, capture));
    reviews.of(stored).ifPresent(item -> sentences.addAll(inWords(item)));
    int scans = capture == null ? 0 : capture.a().size() + capture.b().size();
    return Reply.json(new Detail(DemandRow.of(stored, reviews), sentences, !outside, scans));
  }

  Reply plot(Query query) {
    Finding finding = find(query).finding();
    DemandPlot.Width width =
        query.number("width", WIDE_PIXELS) < WIDE_PIXELS
            ? DemandPlot.Width.NARROW
            : DemandPlot.Width.WIDE;
    return new Reply(
        200, "image/svg+xml; charset=utf-8", DemandPlot.svg(rig, finding, capture(finding), width));
  }

  Reply trace(Query query) {
    Finding finding = find(query).finding();
    Capture capture = capture(finding);
    if (capture == null || !DemandTrace.possible(capture)) {
      throw new InputException(DemandPage.NO_READINGS);
    }
    return new Reply(200, Reply.CSV, new DemandTrace(rig, finding, capture).csv());
  }

  private StoredFinding find(Query query) {
    String id = query.text("id").orElse("");
    SetReader set = journal.set(key);
    Optional<StoredFinding> found =
        switch (query.text("kind").orElse("demand")) {
          case "demand" -> set.demand(id);
          case "dispute" -> set.dispute(id);
          case "unknown" -> set.unknown(id);
          case "disagreement" -> set.disagreement(id);
          default -> Optional.empty();
        };
    return found.orElseThrow(this::absent);
  }

  private InputException absent() {
    return new InputException("set " + key.id() + " has no such demand");
  }

  private static List<String> inWords(ReviewItem item) {
    return item.reviews().stream()
        .map(
            review ->
                "Review by %s: %s (%s). Reason: %s"
                    .formatted(
                        review.by(), review.decision().words(), item.status(review), review.why()))
        .toList();
  }

  private @Nullable Capture capture(Finding finding) {
    return journal.set(key).capture(rig, finding).orElse(null);
  }
}
