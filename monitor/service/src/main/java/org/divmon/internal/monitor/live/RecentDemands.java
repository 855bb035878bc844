package org.divmon.internal.monitor.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.reconcile.Reconciler;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/**
 * Stores the findings of the voter's demands, each demand's in one set. A success counts only if
 * the channels and the plant ran what that set describes. Their word may come after the success,
 * which is then taken back.
 */
final class RecentDemands {
  private static final int MOST = 4096;

  /** So many are kept even when the channels have vouched for them, since findings are revised. */
  private static final int FEWEST = 64;

  /** The time in which a demand began, on the monitor's wall clock. */
  record Window(long fromMillis, long toMillis) {}

  /**
   * A demand of the voter.
   *
   * @param function counted from 1; 0 if it is not known
   */
  private record Placed(
      String set, String boot, long nanos, int function, Window window, boolean success) {}

  private final List<String> functions;
  private final LiveSets sets;
  private final LiveFindings findings;
  private final LongNote note;
  private final Map<String, Placed> demands = new LinkedHashMap<>();
  private boolean changed;

  RecentDemands(Rig rig, RigLog log, LiveSets sets, LiveFindings findings) {
    functions = rig.trips().stream().map(TripFunction::name).toList();
    this.sets = sets;
    this.findings = findings;
    note = new LongNote(log, "demands " + TripSettings.of(rig).fingerprint());
    for (Words in : Words.read(note.read())) {
      demands.put(
          in.text(),
          new Placed(
              in.text(),
              in.text(),
              in.number(),
              (int) in.number(),
              new Window(in.number(), in.number()),
              in.truth()));
    }
  }

  /** Fixes a demand's set, unless it has one, and returns the set that it has. */
  String place(String id, String set, String boot, long nanos, Window window) {
    changed |= !demands.containsKey(id);
    return demands
        .computeIfAbsent(id, absent -> new Placed(set, boot, nanos, 0, window, false))
        .set();
  }

  /** Stores a finding: with its demand if that is placed, and otherwise in the given set. */
  void add(String set, String boot, Finding finding, long epochMillis) {
    Placed placed = demands.get(Reconciler.demandId(finding));
    Finding stored = finding;
    // The plant's record may revise a demand from a later rise, even one on another boot's clock.
    if (placed != null && finding instanceof Demand it && it.timeline().isEmpty()) {
      stored = startingAt(placed.nanos(), it);
    }
    if (placed != null && finding instanceof Demand it && it.outcome() == Outcome.OK) {
      boolean counts = describes(placed);
      int function = it.function() == null ? 0 : functions.indexOf(it.function()) + 1;
      demands.put(
          it.id(),
          new Placed(placed.set(), placed.boot(), it.nanos(), function, placed.window(), counts));
      changed = true;
      stored =
          counts
              ? it
              : doubted(
                  it.id(), it.nanos(), it.function(), it.aResponseNanos(), it.bResponseNanos());
    }
    findings.add(
        sets.key(placed == null ? set : placed.set()),
        new FindingOrigin(FindingOrigin.Kind.BOOT, boot),
        stored,
        epochMillis);
  }

  /** Takes back the successes that no longer count, now that more is known of the boards. */
  void review() {
    demands.replaceAll(
        (id, it) -> {
          if (!it.success() || describes(it)) {
            return it;
          }
          String function = it.function() == 0 ? null : functions.get(it.function() - 1);
          add(
              it.set(),
              it.boot(),
              doubted(id, it.nanos(), function, null, null),
              it.window().toMillis());
          changed = true;
          return new Placed(it.set(), it.boot(), it.nanos(), it.function(), it.window(), false);
        });
  }

  /**
   * Must come before each commit.
   *
   * @param vouchedMillis the time until which both channels have told of all their boots
   */
  void save(long vouchedMillis) {
    if (!changed) {
      return;
    }
    changed = false;
    for (var oldest = demands.values().iterator(); demands.size() > FEWEST; oldest.remove()) {
      if (oldest.next().window().toMillis() >= vouchedMillis && demands.size() <= MOST) {
        break;
      }
    }
    StringBuilder text = new StringBuilder();
    demands.forEach(
        (id, it) ->
            text.append(
                Words.line(
                    id,
                    it.set(),
                    it.boot(),
                    it.nanos(),
                    it.function(),
                    it.window().fromMillis(),
                    it.window().toMillis(),
                    it.success())));
    note.write(text.toString());
  }

  private boolean describes(Placed placed) {
    return sets.describes(placed.set(), placed.window().fromMillis(), placed.window().toMillis());
  }

  private static Demand startingAt(long nanos, Demand it) {
    return it.at(it.id(), nanos);
  }

  private static Demand doubted(
      String id,
      long nanos,
      @Nullable String function,
      @Nullable Long aNanos,
      @Nullable Long bNanos) {
    return new Demand(
        id,
        nanos,
        function,
        Answer.TRIPPED,
        Answer.TRIPPED,
        Outcome.INCONCLUSIVE,
        false,
        Set.of(Doubt.OTHER_SETTINGS),
        aNanos,
        bNanos,
        List.of());
  }
}
