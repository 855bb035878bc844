package org.divmon.internal.cli.replay;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Explanation;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.replay.FindingStore;
import org.jspecify.annotations.Nullable;

/** An evidence set's counted or inconclusive demands, as a JSON array that is never in memory. */
final class DemandList implements Json.Elements {
  private record Counted(
      String trace,
      double at,
      @Nullable String function,
      String a,
      String b,
      @Json.Inline @Nullable Explanation explanation) {}

  private record Inconclusive(
      String trace, double at, @Nullable String function, List<String> doubts) {}

  private final Rig rig;
  private final FindingStore store;
  private final boolean counted;

  DemandList(Rig rig, FindingStore store, boolean counted) {
    this.rig = rig;
    this.store = store;
    this.counted = counted;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void forEach(Consumer<Object> element) {
    store.forEachDemand(
        rig,
        (entry, explanation) -> {
          if (entry.finding() instanceof Demand demand
              && counted == (demand.outcome() != Outcome.INCONCLUSIVE)) {
            element.accept(describe(entry.origin().name(), demand, explanation));
          }
        });
  }

  private Record describe(String trace, Demand demand, @Nullable Explanation explanation) {
    double at = demand.nanos() / 1e9;
    return counted
        ? new Counted(trace, at, demand.function(), word(demand.a()), word(demand.b()), explanation)
        : new Inconclusive(
            trace,
            at,
            demand.function(),
            demand.doubts().stream().sorted().map(DemandList::word).toList());
  }
}
