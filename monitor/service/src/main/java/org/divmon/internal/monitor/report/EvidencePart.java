package org.divmon.internal.monitor.report;

import static org.divmon.internal.monitor.assessment.Figures.count;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.FaultWords;
import org.divmon.internal.monitor.assessment.Total;
import org.divmon.internal.monitor.assessment.VerdictWords;
import org.divmon.internal.monitor.capture.Explanation;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.OriginCounts;
import org.divmon.internal.monitor.journal.RigIdentity;
import org.divmon.internal.monitor.journal.SetReader;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.plot.FindingWords;
import org.jspecify.annotations.Nullable;

/**
 * Where one evidence set came from, and what went wrong in it. The template calls the methods. Each
 * list is cut, so that the report's size does not grow with the journal.
 *
 * @param judged the counts with no review
 * @param listed some of the latest demands that failed or were inconclusive, the worst first
 * @param explanations why, for each of them; empty if its readings were not kept
 */
record EvidencePart(
    Rig rig,
    StoredSet set,
    List<OriginCounts> origins,
    Counts judged,
    List<StoredFinding> listed,
    List<String> explanations) {
  private static final int MOST_ORIGINS = 25;
  private static final int MOST_SEARCHED = 1000;
  private static final int MOST_LISTED = 12;

  private static final List<String> COUNT_HEADINGS =
      List.of("#Demands", "#Only A failed", "#Only B failed", "#System failed");

  static EvidencePart read(Rig rig, StoredSet set, SetReader reader) {
    List<StoredFinding> listed = worstOf(reader.latestNotOk(MOST_SEARCHED));
    List<String> explanations =
        listed.stream()
            .map(
                entry ->
                    reader
                        .explanation(rig, entry.finding())
                        .map(Explanation::explanation)
                        .orElse(""))
            .toList();
    return new EvidencePart(
        rig, set, reader.origins(MOST_ORIGINS), reader.judged(), listed, explanations);
  }

  /** The sets that are not counted, those with system failures first. */
  static HtmlTable others(RigIdentity rig, List<StoredSet> sets) {
    List<StoredSet> sorted =
        sets.stream().sorted(Comparator.comparing(set -> set.counts().both() == 0)).toList();
    List<List<String>> rows = new ArrayList<>();
    for (StoredSet set : sorted.subList(0, Math.min(MOST_ORIGINS, sorted.size()))) {
      String difference = rig.difference(set.key()).map(words -> " (" + words + ")").orElse("");
      String open = VerdictWords.open(set.unknown(), set.disputed());
      rows.add(
          counted(
              set.id()
                  + ": "
                  + set.key().describe()
                  + difference
                  + (open.isEmpty() ? "" : ", with " + open),
              set.counts()));
    }
    if (sorted.size() > MOST_ORIGINS) {
      rows.add(
          counted(
              "All others",
              sorted.stream()
                  .skip(MOST_ORIGINS)
                  .map(StoredSet::counts)
                  .reduce(Counts.NONE, Counts::plus)));
    }
    return HtmlTable.of(joined("Evidence set", COUNT_HEADINGS), rows);
  }

  String id() {
    return set.id();
  }

  String source() {
    return set.key().describe();
  }

  String lastWritten() {
    return HtmlReport.time(set.writtenAt());
  }

  /** What a reader must know before the figures. */
  List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    if (!set.key().faults().isEmpty()) {
      cautions.add(
          "Faults were injected on purpose ("
              + String.join("; ", new FaultWords(rig.signals()).all(set.key().faults()))
              + "). The figures are of the rig with those faults.");
    }
    if (set.lostEvents() > 0) {
      cautions.add(
          "The voter lost "
              + count(set.lostEvents(), "event")
              + ". Demands among them are not counted.");
    }
    if (set.totals().get(Total.RELAY_FAULTS) > 0) {
      cautions.add(
          "The relay did not follow the voter "
              + count(set.totals().get(Total.RELAY_FAULTS), "time")
              + ".");
    }
    return cautions;
  }

  String scope() {
    return switch (set.key().source()) {
      case REPLAY ->
          "The demands were replayed from recordings in virtual time. That tests the channels' logic and the voter, and leaves out real sensors, converters, relays and timing.";
      case CAMPAIGN ->
          "The demands were generated from a profile and run in virtual time. That tests the channels' logic and the voter, and leaves out real sensors, converters, relays and timing.";
      case SIMULATED ->
          "The demands were made in real time on simulated wiring, which leaves out real sensors, converters and relays.";
      case HARDWARE ->
          set.key().basis().witness() == DemandWitness.READINGS
              ? "The demands arose on hardware."
              : "The demands were made on hardware and marked by the marker line. Whatever the test stimulus bypasses, such as a sensor, is not covered.";
      case OUTSIDE -> "The demands were judged by an outside rig, and are taken on trust.";
    };
  }

  HtmlTable sources() {
    List<List<String>> rows = new ArrayList<>();
    origins.forEach(each -> rows.add(counted(name(each.origin()), each.counts())));
    Counts all = judged;
    Counts listed = origins.stream().map(OriginCounts::counts).reduce(Counts.NONE, Counts::plus);
    if (listed.demands() < all.demands()) {
      rows.add(
          counted(
              "All others",
              new Counts(
                  all.ok() - listed.ok(),
                  all.aOnly() - listed.aOnly(),
                  all.bOnly() - listed.bOnly(),
                  all.both() - listed.both())));
    }
    return HtmlTable.of(joined("Source", COUNT_HEADINGS), rows);
  }

  String failedOrInDoubt() {
    return count(judged.demands() - judged.ok() + set.inconclusive());
  }

  HtmlTable failures() {
    List<List<String>> rows = new ArrayList<>();
    listed.forEach(entry -> rows.add(failure(rows.size() + 1, entry)));
    return HtmlTable.of(List.of("No.", "Demand", "Class", "A", "B", "Counts as"), rows)
        .withNotes(explanations);
  }

  private static List<StoredFinding> worstOf(List<StoredFinding> notOk) {
    Comparator<StoredFinding> worstFirst =
        Comparator.comparing((StoredFinding entry) -> demand(entry).outcome() != Outcome.BOTH)
            .thenComparing(entry -> demand(entry).outcome() == Outcome.INCONCLUSIVE);
    // A demand that became unknown is listed with the other unknown ones.
    return notOk.stream()
        .filter(entry -> demand(entry).outcome() != Outcome.UNKNOWN)
        .sorted(worstFirst)
        .limit(MOST_LISTED)
        .toList();
  }

  private static List<String> failure(int number, StoredFinding entry) {
    Demand demand = demand(entry);
    return List.of(
        String.valueOf(number),
        entry.origin().kind() == FindingOrigin.Kind.TRACE
            ? name(entry.origin())
                + " at "
                + BigDecimal.valueOf(demand.nanos(), 9).stripTrailingZeros().toPlainString()
                + " s"
            : demand.id(),
        Objects.requireNonNullElse(demand.function(), "–"),
        answer(demand.a(), demand.aResponseNanos()),
        answer(demand.b(), demand.bResponseNanos()),
        outcome(demand));
  }

  private static String answer(Answer answer, @Nullable Long responseNanos) {
    return words(answer)
        + (responseNanos == null ? "" : ", " + FindingWords.duration(responseNanos));
  }

  private static String outcome(Demand demand) {
    return switch (demand.outcome()) {
      case OK -> "both tripped";
      case A_ONLY -> "only A failed";
      case B_ONLY -> "only B failed";
      case BOTH -> demand.outputFailed() ? "system failed at the relay" : "system failed";
      case UNKNOWN -> "unknown";
      case INCONCLUSIVE ->
          "inconclusive: "
              + demand.doubts().stream()
                  .sorted()
                  .map(EvidencePart::words)
                  .collect(Collectors.joining(", "));
    };
  }

  private static String name(FindingOrigin origin) {
    return switch (origin.kind()) {
      case TRACE -> origin.name();
      case SEED -> "Seed " + origin.name();
      case BOOT -> "Voter run " + origin.name();
      case OUTCOMES -> "Outcomes from " + origin.name();
    };
  }

  private static List<String> counted(String name, Counts counts) {
    return List.of(
        name,
        count(counts.demands()),
        count(counts.aOnly()),
        count(counts.bOnly()),
        count(counts.both()));
  }

  private static List<String> joined(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  private static Demand demand(StoredFinding entry) {
    return (Demand) entry.finding();
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
