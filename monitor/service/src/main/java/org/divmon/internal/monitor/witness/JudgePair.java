package org.divmon.internal.monitor.witness;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Judge;
import org.divmon.internal.monitor.reconcile.Words;
import org.jspecify.annotations.Nullable;

/**
 * Two runs of the {@link Judge} over the same wires: one under the marker on which both channels'
 * readings agree, and one under the marker that either claims. It keeps the lines since both were
 * at rest, from which it can be restored.
 */
final class JudgePair {
  private static final int MOST_KEPT = 2000;
  private static final int MOST_BOOTS = 64;

  private record Numbered(long sequence, MergedLines lines) {}

  private final Rig rig;
  private final Allowances allow;
  private final Consumer<Finding> agreedFindings;
  private final Consumer<Finding> claimedFindings;
  private final Deque<Numbered> sinceRest = new ArrayDeque<>();
  private final Map<String, Long> lastSequences = new LinkedHashMap<>();

  /** A judge has no clock but its events, so it needs one just after each time it waits for. */
  private final TreeSet<Long> waitsNanos = new TreeSet<>();

  private long rearmedNanos = Long.MAX_VALUE;
  private long missedNanos = Long.MAX_VALUE;
  private long agreedDeadlineNanos = Long.MIN_VALUE;
  private Judge agreed;
  private Judge claimed;

  JudgePair(Rig rig, Consumer<Finding> agreedFindings, Consumer<Finding> claimedFindings) {
    this.rig = rig;
    this.agreedFindings = agreedFindings;
    this.claimedFindings = claimedFindings;
    allow = new Allowances(rig.timing());
    agreed = new Judge(rig, agreedFindings);
    claimed = new Judge(rig, claimedFindings);
  }

  @Nullable String agreedId() {
    return agreed.demandId();
  }

  @Nullable String claimedId() {
    return claimed.demandId();
  }

  @Nullable MergedLines last() {
    return sinceRest.isEmpty() ? null : sinceRest.getLast().lines();
  }

  boolean knows(String boot) {
    return lastSequences.containsKey(boot);
  }

  /** The next time at which the judges need the lines, even if they have not changed. */
  long nextWaitNanos() {
    long next = Math.min(rearmedNanos, missedNanos);
    return waitsNanos.isEmpty() ? next : Math.min(next, waitsNanos.first());
  }

  /** The deadline of the agreed marker's latest rise. */
  long agreedDeadlineNanos() {
    return agreedDeadlineNanos;
  }

  /** The latest lines with a claimant whose deadline has passed, or else with any. */
  Optional<MergedLines> lastClaim(long nowNanos) {
    return sinceRest.stream()
        .map(Numbered::lines)
        .filter(it -> it.claimant() != null)
        .reduce((one, next) -> next.nanos() + allow.deadlineNanos() < nowNanos ? next : one);
  }

  /** Has both judges take the lines, and returns the event that they became. */
  VoterEvent accept(MergedLines lines) {
    long sequence = lastSequences.getOrDefault(lines.boot(), 0L) + lines.lostEvents() + 1;
    return accept(sequence, lines);
  }

  void voterSilent() {
    agreed.voterSilent();
    claimed.voterSilent();
  }

  String save() {
    StringBuilder text = new StringBuilder();
    lastSequences.forEach((boot, sequence) -> text.append(Words.line("boot", boot, sequence)));
    sinceRest.forEach(it -> text.append(it.lines().save(it.sequence())));
    return text.toString();
  }

  /** Reads the rest of a line of {@link #save}. The judges repeat their findings meanwhile. */
  void restore(String kind, Words in) {
    if (kind.equals("boot")) {
      lastSequences.put(in.text(), in.number());
    } else {
      accept(in.number(), MergedLines.restore(in));
    }
  }

  private VoterEvent accept(long sequence, MergedLines lines) {
    VoterEvent one = new VoterEvent(lines.boot(), sequence, lines.nanos(), lines.agreed());
    VoterEvent other = new VoterEvent(lines.boot(), sequence, lines.nanos(), lines.claimed());
    planWaits(last(), lines);
    if (lines.resumes()) {
      agreed.finish();
      claimed.finish();
      agreed = Judge.resume(rig, one, agreedFindings);
      claimed = Judge.resume(rig, other, claimedFindings);
    } else {
      long judgedThrough = sequence - lines.lostEvents() - 1;
      agreed.accept(one, judgedThrough);
      claimed.accept(other, judgedThrough);
    }
    lastSequences.remove(lines.boot());
    lastSequences.put(lines.boot(), sequence);
    if (lastSequences.size() > MOST_BOOTS) {
      lastSequences.remove(lastSequences.keySet().iterator().next());
    }
    keep(sequence, lines);
    return other;
  }

  private void keep(long sequence, MergedLines it) {
    boolean atRest = agreed.atRest() && claimed.atRest();
    if (atRest) {
      sinceRest.clear();
    } else if (sinceRest.size() == MOST_KEPT) {
      sinceRest.remove();
    }
    MergedLines rest =
        new MergedLines(
            it.boot(), it.nanos(), it.wallMillis(), it.agreed(), it.claimed(), null, 0, true);
    sinceRest.add(new Numbered(sequence, atRest ? rest : it));
  }

  private void planWaits(@Nullable MergedLines before, MergedLines now) {
    long nanos = now.nanos();
    if (before == null || !before.boot().equals(now.boot()) || nanos < before.nanos()) {
      waitsNanos.clear();
      rearmedNanos = Long.MAX_VALUE;
      missedNanos = Long.MAX_VALUE;
      agreedDeadlineNanos = Long.MIN_VALUE;
    }
    waitsNanos.headSet(nanos, true).clear();
    rearmedNanos = rearmedNanos <= nanos ? Long.MAX_VALUE : rearmedNanos;
    missedNanos = missedNanos <= nanos ? Long.MAX_VALUE : missedNanos;
    if (before != null && before.sameLines(now)) {
      return;
    }
    for (long waitNanos : List.of(allow.scanNanos(), allow.relayNanos(), allow.deadlineNanos())) {
      waitsNanos.add(nanos + waitNanos + 1);
    }
    if (Flag.PERMIT.in(now.claimed())) {
      rearmedNanos = Long.MAX_VALUE;
    } else if (rearmedNanos == Long.MAX_VALUE) {
      rearmedNanos = nanos + rig.timing().rearmNanos();
    }
    if (Flag.MARKER.in(now.claimed())) {
      missedNanos = nanos + allow.deadlineNanos() + Timing.LATE_NANOS + 1;
    }
    boolean rises =
        Flag.MARKER.in(now.agreed())
            && (before == null
                || VoterState.demandClass(before.agreed()) != VoterState.demandClass(now.agreed()));
    agreedDeadlineNanos = rises ? nanos + allow.deadlineNanos() : agreedDeadlineNanos;
  }
}
