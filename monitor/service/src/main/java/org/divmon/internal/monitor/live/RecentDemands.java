package org.divmon.internal.monitor.live;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.monitor.journal.AddResult;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.reconcile.Reconciler;
import org.divmon.internal.monitor.reconcile.Words;

/**
 * Stores the findings of the voter's demands, each demand's in one set. A success counts only if
 * the channels and the plant ran what that set describes. Their word may come after the success,
 * which is then taken back, and counts in the set of the programs that did run.
 */
final class RecentDemands {
  private static final int MOST = 4096;

  /** So many are kept even when the channels have vouched for them, since findings are revised. */
  private static final int FEWEST = 64;

  /** Long enough for a channel that has just started to reach the broker. */
  private static final long WAIT_NANOS = 10_000_000_000L;

  /** The time in which a demand began, on the monitor's wall clock. */
  record Window(long fromMillis, long toMillis) {}

  /** What has become of a demand's success. Journals store these names: never change them. */
  private enum Success {
    /** The demand has not been judged a success. */
    NONE,
    /** It is not yet stored, since a channel has yet to say what it ran. */
    WAITING,
    COUNTED,
    DOUBTED,
    /** The demand has been judged otherwise, whatever the channels ran. */
    OVERTAKEN;

    /** Journal version 2 says only whether it counted. */
    static Success read(String word) {
      return switch (word) {
        case "true" -> COUNTED;
        case "false" -> NONE;
        default -> valueOf(word);
      };
    }
  }

  /**
   * A demand of the voter.
   *
   * @param ok the demand as a success, if it should be one
   */
  private record Placed(String set, String boot, Demand ok, Window window, Success success) {
    Placed with(Success now) {
      return new Placed(set, boot, ok, window, now);
    }
  }

  private final List<String> functions;
  private final LiveSets sets;
  private final LiveFindings findings;
  private final RecentFailures failures;
  private final LongNote note;
  private final Map<String, Placed> demands = new LinkedHashMap<>();
  private final Map<String, Long> waitingSinceNanos = new HashMap<>();
  private boolean changed;

  RecentDemands(Rig rig, RigLog log, LiveSets sets, LiveFindings findings) {
    functions = rig.trips().stream().map(TripFunction::name).toList();
    this.sets = sets;
    this.findings = findings;
    note = new LongNote(log, "demands " + TripSettings.of(rig).fingerprint());
    failures =
        new RecentFailures(
            new LongNote(log, "failures " + TripSettings.of(rig).fingerprint()), sets, findings);
    for (Words in : Words.read(note.read())) {
      String id = in.text();
      demands.put(
          id,
          new Placed(
              in.text(),
              in.text(),
              success(id, in.number(), (int) in.number()),
              new Window(in.number(), in.number()),
              Success.read(in.text())));
    }
  }

  /** Fixes a demand's set, unless it has one, and returns the set that it has. */
  String place(String id, String set, String boot, long nanos, Window window) {
    changed |= !demands.containsKey(id);
    return demands
        .computeIfAbsent(
            id, absent -> new Placed(set, boot, success(id, nanos, 0), window, Success.NONE))
        .set();
  }

  /** Stores a finding: with its demand if that is placed, and otherwise in the given set. */
  void add(String set, String boot, Finding finding, long epochMillis) {
    Placed placed = demands.get(Reconciler.demandId(finding));
    Finding stored = finding;
    if (placed != null && finding instanceof Demand it) {
      changed = true;
      if (it.outcome() != Outcome.OK) {
        demands.put(it.id(), placed.with(Success.OVERTAKEN));
      } else if (placed.success() == Success.NONE) {
        Placed waiting = new Placed(placed.set(), boot, it, placed.window(), Success.WAITING);
        demands.put(it.id(), settle(waiting, true, epochMillis));
        return;
      } else {
        return;
      }
      // The plant's record may revise a demand from a later rise, even one on another boot's clock.
      stored = it.timeline().isEmpty() ? it.at(it.id(), placed.ok().nanos()) : it;
    }
    String own = placed == null ? set : placed.set();
    if (store(own, boot, stored, epochMillis).changed()) {
      failures.stored(
          own, stored, placed == null ? new Window(epochMillis, epochMillis) : placed.window());
    }
  }

  /** Puts successes and failures where they belong, now that more is known of the boards. */
  void review() {
    demands.replaceAll((id, it) -> settle(it, true, it.window().toMillis()));
    failures.review();
  }

  /** Settles each success that has waited too long for a channel's word. */
  void step(long nowNanos) {
    demands.replaceAll(
        (id, it) ->
            it.success() == Success.WAITING
                    && nowNanos - waitingSinceNanos.computeIfAbsent(id, absent -> nowNanos)
                        > WAIT_NANOS
                ? settle(it, false, it.window().toMillis())
                : it);
    waitingSinceNanos.keySet().removeIf(id -> !demands.containsKey(id));
  }

  /** Lets no success wait any longer. */
  void stop() {
    demands.replaceAll(
        (id, it) ->
            it.success() == Success.WAITING ? settle(it, false, it.window().toMillis()) : it);
  }

  /**
   * Must come before each commit.
   *
   * @param vouchedMillis the time until which both channels have told of all their boots
   */
  void save(long vouchedMillis) {
    failures.save(vouchedMillis);
    if (!changed) {
      return;
    }
    changed = false;
    for (var oldest = demands.values().iterator(); demands.size() > FEWEST; oldest.remove()) {
      Placed it = oldest.next();
      if (it.success() == Success.WAITING
          || (it.window().toMillis() >= vouchedMillis && demands.size() <= MOST)) {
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
                    it.ok().nanos(),
                    function(it.ok()),
                    it.window().fromMillis(),
                    it.window().toMillis(),
                    it.success())));
    note.write(text.toString());
  }

  /** Counts a success in the set that describes its time, and takes it back from any other. */
  private Placed settle(Placed it, boolean mayWait, long epochMillis) {
    if (it.success() == Success.NONE || it.success() == Success.OVERTAKEN) {
      return it;
    }
    long from = it.window().fromMillis();
    long to = it.window().toMillis();
    boolean waiting = it.success() == Success.WAITING;
    if (!mayWait && sets.stopAwaiting(it.set(), from)) {
      failures.review();
    }
    String set = sets.ofSuccess(it.set(), from, to);
    boolean counts = sets.describes(set, from, to);
    boolean moves = counts && !set.equals(it.set());
    if (waiting && !counts && mayWait && sets.untold(set, from, to)) {
      return it;
    }
    Placed now = it;
    if ((waiting && !counts) || (it.success() == Success.COUNTED && (moves || !counts))) {
      store(it.set(), it.boot(), doubted(it.ok()), epochMillis);
      now = it.with(Success.DOUBTED);
      changed = true;
    }
    if (moves || (waiting && counts)) {
      store(set, it.boot(), it.ok(), epochMillis);
      now = new Placed(set, it.boot(), it.ok(), it.window(), Success.COUNTED);
      changed = true;
    }
    return now;
  }

  private AddResult store(String set, String boot, Finding finding, long epochMillis) {
    return findings.add(
        sets.key(set), new FindingOrigin(FindingOrigin.Kind.BOOT, boot), finding, epochMillis);
  }

  /** The function is counted from 1, and is 0 if it is not known. */
  private Demand success(String id, long nanos, int function) {
    return new Demand(
        id,
        nanos,
        function == 0 ? null : functions.get(function - 1),
        Answer.TRIPPED,
        Answer.TRIPPED,
        Outcome.OK,
        false,
        Set.of(),
        null,
        null,
        List.of());
  }

  private int function(Demand it) {
    return it.function() == null ? 0 : functions.indexOf(it.function()) + 1;
  }

  private static Demand doubted(Demand ok) {
    return new Demand(
        ok.id(),
        ok.nanos(),
        ok.function(),
        Answer.TRIPPED,
        Answer.TRIPPED,
        Outcome.INCONCLUSIVE,
        false,
        Set.of(Doubt.OTHER_SETTINGS),
        ok.aResponseNanos(),
        ok.bResponseNanos(),
        List.of());
  }
}
