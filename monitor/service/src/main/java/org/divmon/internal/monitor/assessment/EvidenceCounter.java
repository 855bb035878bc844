package org.divmon.internal.monitor.assessment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** Adds up evidence in memory, on one thread. It does not notice what it is given twice. */
public final class EvidenceCounter {
  private final Map<String, Counts> classes = new HashMap<>();
  private final Map<String, Counts> disputes = new HashMap<>();
  private final Map<String, Counts> contested = new HashMap<>();
  private final long[] others = new long[Total.values().length];
  private final Set<SetFact> facts = new HashSet<>();

  /** The counts just after each system failure; null if the order of the demands is not kept. */
  private final @Nullable List<Counts> atFailures;

  private Counts counts = Counts.NONE;

  /** Starts from nothing, and keeps the order of the system failures. */
  public EvidenceCounter() {
    atFailures = Collections.synchronizedList(new ArrayList<>());
  }

  /** Carries on from totals, and keeps no order, so that findings can be taken back. */
  public EvidenceCounter(SetTotals start) {
    atFailures = null;
    counts = start.counts();
    classes.putAll(start.classes());
    disputes.putAll(start.disputes());
    contested.putAll(start.contested());
    start.others().forEach(this::add);
  }

  /** The counts with so many demands of an outcome added, or taken back if negative. */
  public static Counts step(Counts counts, Outcome outcome, long demands) {
    return new Counts(
        counts.ok() + (outcome == Outcome.OK ? demands : 0),
        counts.aOnly() + (outcome == Outcome.A_ONLY ? demands : 0),
        counts.bOnly() + (outcome == Outcome.B_ONLY ? demands : 0),
        counts.both() + (outcome == Outcome.BOTH ? demands : 0));
  }

  /** The counts less those of these demands that they have. */
  public static Counts without(Counts counts, Counts demands) {
    return new Counts(
        Math.max(0, counts.ok() - demands.ok()),
        Math.max(0, counts.aOnly() - demands.aOnly()),
        Math.max(0, counts.bOnly() - demands.bOnly()),
        Math.max(0, counts.both() - demands.both()));
  }

  public void add(Finding finding) {
    count(finding, 1);
  }

  /** Undoes the adding of a finding that a later one, or a review, replaces. */
  public void takeBack(Finding finding) {
    if (atFailures != null) {
      throw new IllegalStateException("a counter that keeps the order can take nothing back");
    }
    count(finding, -1);
  }

  public void add(SetFact fact) {
    facts.add(fact);
  }

  /** Counts one judged demand. */
  public void add(Outcome outcome, boolean outputFailed, @Nullable String demandClass) {
    count(outcome, outputFailed, demandClass, 1);
  }

  /** Counts so many demands whose outcome rests on a review. */
  public void addReviewed(Outcome outcome, @Nullable String demandClass, long demands) {
    count(outcome, false, demandClass, demands);
    add(outcome == Outcome.OK ? Total.REVIEWED_OK : Total.REVIEWED_FAILED, demands);
  }

  /** Counts one open dispute, by its outcome if it was a demand. */
  public void addDispute(Outcome ifReal, @Nullable String demandClass) {
    step(disputes, Objects.requireNonNullElse(demandClass, ""), ifReal, 1);
  }

  /** Notes that an open dispute, if it was real, counts in place of this counted demand. */
  public void contest(Outcome counted, @Nullable String demandClass) {
    step(contested, Objects.requireNonNullElse(demandClass, ""), counted, 1);
  }

  /** Changes what an open dispute that has been added counts as if it was real. */
  public void reviseDispute(Finding.Dispute added, Outcome ifReal, @Nullable String demandClass) {
    count(added, -1);
    addDispute(ifReal, demandClass);
  }

  public void add(Total total, long amount) {
    others[index(total)] += amount;
  }

  public Counts counts() {
    return counts;
  }

  /** The totals so far, which later additions leave unchanged. */
  public SetTotals totals() {
    Map<Total, Long> named = new EnumMap<>(Total.class);
    for (Total total : Total.values()) {
      named.put(total, others[index(total)]);
    }
    return new SetTotals(counts, classes, disputes, contested, named);
  }

  /** The evidence so far, which later additions leave unchanged. */
  public Evidence evidence() {
    // Entries are only ever appended, so the snapshot can share the list.
    List<Counts> history = atFailures;
    return new Evidence(totals(), facts, history == null ? null : failure -> at(failure, history));
  }

  /** Failures that were counted together have one entry, for the last of them. */
  private static Counts at(long failure, List<Counts> history) {
    int found =
        Collections.binarySearch(
            history, new Counts(0, 0, 0, failure), Comparator.comparingLong(Counts::both));
    Counts then = history.get(found < 0 ? -found - 1 : found);
    return step(then, Outcome.BOTH, failure - then.both());
  }

  @SuppressWarnings("EnumOrdinal") // A campaign counts millions of findings, so nothing is boxed.
  private static int index(Total total) {
    return total.ordinal();
  }

  private void count(Finding finding, int sign) {
    if (finding instanceof Finding.Demand demand) {
      count(demand.outcome(), demand.outputFailed(), demand.function(), sign);
    } else if (finding instanceof Finding.Dispute dispute) {
      int open = dispute.overtaken() ? 0 : sign;
      step(disputes, Objects.requireNonNullElse(dispute.function(), ""), dispute.ifReal(), open);
    } else if (finding instanceof Finding.Unknown some) {
      add(Total.UNKNOWN, sign * some.count());
    } else if (finding instanceof Finding.Disagreement) {
      add(Total.DISAGREEMENTS, sign);
    } else if (finding instanceof Finding.Unmarked) {
      add(Total.UNMARKED, sign);
    } else if (finding instanceof Finding.Spurious spurious) {
      add(spurious.side() == Side.A ? Total.SPURIOUS_A : Total.SPURIOUS_B, sign);
    } else if (finding instanceof Finding.LostEvents lost) {
      add(Total.LOST_EVENTS, sign * lost.count());
    } else {
      add(Total.RELAY_FAULTS, sign);
    }
  }

  private void count(
      Outcome outcome, boolean outputFailed, @Nullable String demandClass, long demands) {
    if (!outcome.counted()) {
      add(Total.INCONCLUSIVE, outcome == Outcome.INCONCLUSIVE ? demands : 0);
      return;
    }
    if (outcome == Outcome.BOTH && atFailures != null) {
      atFailures.add(step(counts, outcome, demands));
    }
    counts = step(counts, outcome, demands);
    add(Total.OUTPUT_FAILED, outputFailed ? demands : 0);
    if (demandClass != null) {
      step(classes, demandClass, outcome, demands);
    }
  }

  private static void step(
      Map<String, Counts> byClass, String name, Outcome outcome, long demands) {
    byClass.put(name, step(byClass.getOrDefault(name, Counts.NONE), outcome, demands));
  }
}
