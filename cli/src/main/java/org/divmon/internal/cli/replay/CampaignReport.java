package org.divmon.internal.cli.replay;

import static org.divmon.internal.cli.replay.ReplayReport.answer;
import static org.divmon.internal.cli.replay.ReplayReport.count;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.campaign.CampaignDemand;
import org.divmon.internal.testrig.replay.DoubtWords;

/** What one run of a campaign did, for the part of the report that comes before the assessment. */
final class CampaignReport {
  private static final int MOST_FAILURES_IN_JSON = 1000;

  private record Failure(long demand, String profileClass, String a, String b) {}

  private final long seed;
  private final long earlier;
  private final long scanNanos;
  private final Listing failures = new Listing(10, "demand", "class", "function", "A", "B");
  private final List<Failure> firstFailures = new ArrayList<>();
  private final Map<String, Long> reasons = new TreeMap<>();
  private long added;
  private long nearMisses;
  private long scans;

  CampaignReport(long seed, long earlier, long scanNanos) {
    this.seed = seed;
    this.earlier = earlier;
    this.scanNanos = scanNanos;
  }

  void add(CampaignDemand drawn) {
    added++;
    nearMisses += drawn.nearMisses();
    scans += drawn.effort().scans();
    for (Finding finding : drawn.findings()) {
      if (finding instanceof Demand doubted && doubted.outcome() == Outcome.INCONCLUSIVE) {
        reasons.merge(DoubtWords.explain(doubted.doubts()), 1L, Long::sum);
      }
    }
    Demand demand = drawn.demand();
    if (demand.outcome() == Outcome.OK) {
      return;
    }
    failures.add(
        ReplayReport.failures(demand),
        Long.toString(drawn.number()),
        drawn.profileClass(),
        String.valueOf(demand.function()),
        answer(demand.a(), demand.aResponseNanos()),
        answer(demand.b(), demand.bResponseNanos()));
    if (firstFailures.size() < MOST_FAILURES_IN_JSON) {
      firstFailures.add(
          new Failure(
              drawn.number(),
              drawn.profileClass(),
              DemandList.word(demand.a()),
              DemandList.word(demand.b())));
    }
  }

  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("seed", seed);
    json.put("added", added);
    json.put("near_misses", nearMisses);
    json.put("simulated_seconds", seconds());
    json.put("first_failures", firstFailures);
    return json;
  }

  String text() {
    Listing inconclusive = new Listing(reasons.size());
    reasons.forEach((why, times) -> inconclusive.add(0, count(times, "time") + ": " + why));
    String hours = String.format(Locale.ROOT, "%,.1f hours", seconds() / 3600);
    String time = seconds() < 3600 ? count(Math.round(seconds()), "second") : hours;
    return "Seed %s: %s and %s, in %s of the rig's time.\n"
            .formatted(seed, count(added, "new demand"), count(nearMisses, "near miss"), time)
        + (earlier == 0 ? "" : "The journal already had " + count(earlier, "demand") + " of it.\n")
        + "\n"
        + failures.text(
            "Failed demands (add --write-demand NUMBER --out FILE.csv to get one as a trace)")
        + inconclusive.text("Inconclusive demands, not counted");
  }

  private double seconds() {
    return (double) scans * (double) scanNanos / 1e9;
  }
}
