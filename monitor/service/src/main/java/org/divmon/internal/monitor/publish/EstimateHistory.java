package org.divmon.internal.monitor.publish;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.divmon.inference.Counts;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.monitor.assessment.Assessment.Estimate;
import org.divmon.internal.monitor.assessment.Assessment.Pfds;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.HistoryPoint;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.SetReader;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.jspecify.annotations.Nullable;

/**
 * The {@code history} of one rig: how its estimates grew with the demands, and its latest
 * disagreements and alarms. It remembers the estimates of the last call. One thread uses it.
 */
public final class EstimateHistory {
  private static final int POINTS_PER_DECADE = 20;
  private static final int LATEST = 20;

  private final Assessor assessor;
  private Map<HistoryPoint, Pfds> estimates = Map.of();

  public EstimateHistory(Assessor assessor) {
    this.assessor = assessor;
  }

  /**
   * Reads the history from a journal.
   *
   * @param key the set that the estimate is of; null before there is any
   */
  public Message message(JournalReader journal, @Nullable SetKey key, long epochMillis) {
    String rig = assessor.rig().name();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("timestamp", Timestamps.format(epochMillis));
    fields.put("rig", rig);
    fields.put("set", key == null ? null : key.id());
    fields.putAll(series(key == null ? List.of() : points(journal, journal.set(key))));
    fields.put("disagreements", key == null ? List.of() : disagreements(journal.set(key), key));
    fields.put(
        "alarms",
        journal.latestAlarms(rig, LATEST).stream()
            .map(it -> Payload.parse(it.payload()).fields())
            .toList());
    return new Message(new Topics(rig).history(), Json.compact(fields), true);
  }

  /** The counts that a plot of a set is drawn from. */
  public static List<HistoryPoint> points(JournalReader journal, SetReader set) {
    return journal.snapshot(() -> thinned(set.history()));
  }

  /**
   * Keeps points that are evenly spaced on a log axis, those at which system failures rose, and the
   * present counts.
   */
  private static List<HistoryPoint> thinned(List<HistoryPoint> all) {
    List<HistoryPoint> kept = new ArrayList<>();
    Counts last = Counts.NONE;
    for (HistoryPoint point : all) {
      Counts counts = point.counts();
      boolean worthIt = logStep(counts) > logStep(last) || counts.both() > last.both();
      if (worthIt || point.equals(all.get(all.size() - 1))) {
        kept.add(point);
        last = counts;
      }
    }

    return kept;
  }

  /** The estimates at one of these points. Those of the last are the assessment's own. */
  public static Pfds estimates(Assessor assessor, HistoryPoint point, List<HistoryPoint> points) {
    return point.equals(points.get(points.size() - 1))
        ? assessor.estimates(point.counts(), point.disputed(), point.contested())
        : assessor.roughEstimates(point.counts(), point.disputed(), point.contested());
  }

  private static double logStep(Counts counts) {
    return Math.floor(POINTS_PER_DECADE * Math.log10((double) counts.demands()));
  }

  private Map<String, Object> series(List<HistoryPoint> history) {
    List<Counts> points = history.stream().map(HistoryPoint::counts).toList();
    Map<HistoryPoint, Pfds> now = new HashMap<>();
    List<Pfds> pfds = new ArrayList<>();
    for (HistoryPoint point : history) {
      Pfds known = estimates.get(point);
      Pfds estimate = known == null ? estimates(assessor, point, history) : known;
      now.put(point, estimate);
      pfds.add(estimate);
    }
    estimates = now;
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("demands", column(points, Counts::demands));
    counts.put("ok", column(points, Counts::ok));
    counts.put("a_only", column(points, Counts::aOnly));
    counts.put("b_only", column(points, Counts::bOnly));
    counts.put("both", column(points, Counts::both));
    Map<String, Object> bands = new LinkedHashMap<>();
    bands.put("a", band(pfds.stream().map(Pfds::a).toList()));
    bands.put("b", band(pfds.stream().map(Pfds::b).toList()));
    bands.put("system", band(pfds.stream().map(Pfds::system).toList()));
    Map<String, Object> series = new LinkedHashMap<>();
    series.put("counts", counts);
    series.put("pfd", bands);
    return series;
  }

  private static Map<String, Object> band(List<Estimate> estimates) {
    Map<String, Object> band = new LinkedHashMap<>();
    band.put("lower", column(estimates, it -> brief(it.lower())));
    band.put("mean", column(estimates, it -> brief(it.mean())));
    band.put("upper", column(estimates, it -> brief(it.upper())));
    return band;
  }

  /** Single precision halves the text, and is far finer than any plot. NaN is written as null. */
  private static float brief(@Nullable Double value) {
    return value == null ? Float.NaN : value.floatValue();
  }

  private static <T> List<Number> column(List<T> rows, Function<T, Number> cell) {
    return rows.stream().map(cell).toList();
  }

  private static List<Map<String, @Nullable Object>> disagreements(SetReader set, SetKey key) {
    Messages messages = new Messages(key);
    return set.latestDisagreements(LATEST).stream()
        .map(
            it ->
                messages.disagreement((Disagreement) it.finding(), it.recordedAt().toEpochMilli()))
        .toList();
  }
}
