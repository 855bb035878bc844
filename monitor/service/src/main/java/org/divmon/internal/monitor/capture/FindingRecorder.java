package org.divmon.internal.monitor.capture;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/**
 * Follows one judge's findings and the lines that it saw, and says when each capture is ready to be
 * cut from the recent readings. It has no clock, so it serves a live monitor and replay alike. One
 * thread uses it.
 */
public final class FindingRecorder {
  /** Cuts and keeps captures. A later one of the same finding replaces the earlier. */
  @FunctionalInterface
  public interface Cutter {
    void cut(Finding finding, CaptureSpan span);
  }

  /** A demand's record is kept this long after its capture, in case it is revised. */
  private static final int MOST_FINISHED = 64;

  private static final class Followed {
    Finding finding;
    long zeroNanos;
    long nextNanos;
    boolean storedEarly;

    Followed(Finding finding) {
      this.finding = finding;
    }
  }

  private final SpanRules rules;
  private final boolean storesEarly;
  private final Predicate<Finding> wanted;
  private final Cutter cutter;
  private final LineHistory lines;
  private final Map<CaptureName, Followed> open = new LinkedHashMap<>();
  private final Map<CaptureName, Followed> finished = new LinkedHashMap<>();
  private long nextNanos = Long.MAX_VALUE;

  /**
   * Starts with no history.
   *
   * @param storesEarly whether evidence also gets a first, short capture just after its deadline,
   *     so that little is lost if the process is killed
   * @param wanted is asked of each finding, and again of its revisions until it says yes
   */
  public FindingRecorder(
      SpanRules rules, boolean storesEarly, Predicate<Finding> wanted, Cutter cutter) {
    this.rules = rules;
    this.storesEarly = storesEarly;
    this.wanted = wanted;
    this.cutter = cutter;
    lines = new LineHistory(rules.historyNanos());
  }

  /** Takes each event that the judge gets, before the findings that follow from it. */
  public void lines(VoterEvent event) {
    lines.add(event);
  }

  /** Takes a finding, or a revision of one. */
  public void found(Finding finding) {
    Optional<CaptureKind> kind = CaptureKind.of(finding);
    Followed known = followed(CaptureName.of(finding));
    if (kind.isEmpty() || (known == null ? !wanted.test(finding) : !news(known, finding))) {
      return;
    }
    Followed followed = known == null ? new Followed(finding) : known;
    followed.zeroNanos = zeroNanos(finding);
    followed.finding = finding;
    followed.storedEarly = !storesEarly || kind.get() != CaptureKind.EVIDENCE;
    followed.nextNanos = rules.answered(finding, followed.zeroNanos);
    finished.remove(CaptureName.of(finding));
    open.put(CaptureName.of(finding), followed);
    nextNanos = Math.min(nextNanos, followed.nextNanos);
  }

  /** Cuts the captures that are ready, now that readings and lines are known up to this time. */
  public void advance(long nowNanos) {
    if (nowNanos < nextNanos) {
      return;
    }
    nextNanos = Long.MAX_VALUE;
    for (Followed followed : List.copyOf(open.values())) {
      if (nowNanos >= followed.nextNanos) {
        long toNanos = rules.to(followed.finding, followed.zeroNanos, lines);
        if (nowNanos >= toNanos) {
          finish(followed, toNanos);
          continue;
        }
        if (!followed.storedEarly) {
          followed.storedEarly = true;
          cut(followed, nowNanos);
        }
        followed.nextNanos = Math.min(toNanos, nowNanos + rules.pollNanos());
      }
      nextNanos = Math.min(nextNanos, followed.nextNanos);
    }
  }

  /** Cuts all that is under way, because no readings will come after this time. */
  public void flush(long nowNanos) {
    for (Followed followed : List.copyOf(open.values())) {
      finish(followed, Math.min(nowNanos, rules.to(followed.finding, followed.zeroNanos, lines)));
    }
    nextNanos = Long.MAX_VALUE;
  }

  /** The span that ends with a finding's answers, for explaining it before its capture is ready. */
  public CaptureSpan answer(Finding finding) {
    long zeroNanos = zeroNanos(finding);
    return span(finding, zeroNanos, rules.answered(finding, zeroNanos));
  }

  /** Whether a capture of a finding with this id is still to come. */
  public boolean awaits(String findingId) {
    return open.containsKey(new CaptureName(findingId, false))
        || open.containsKey(new CaptureName(findingId, true));
  }

  private void finish(Followed followed, long toNanos) {
    if (!sharesCapture(followed.finding)) {
      cut(followed, toNanos);
    }
    open.remove(CaptureName.of(followed.finding));
    finished.put(CaptureName.of(followed.finding), followed);
    if (finished.size() > MOST_FINISHED) {
      finished.remove(finished.keySet().iterator().next());
    }
  }

  private void cut(Followed followed, long toNanos) {
    cutter.cut(followed.finding, span(followed.finding, followed.zeroNanos, toNanos));
  }

  private CaptureSpan span(Finding finding, long zeroNanos, long toNanos) {
    long fromNanos = rules.from(finding, zeroNanos, lines);
    return new CaptureSpan(fromNanos, zeroNanos, toNanos, lines.cut(fromNanos, toNanos, zeroNanos));
  }

  /** A revision with the same outcome is of the same rise, which the lines may no longer hold. */
  private long zeroNanos(Finding finding) {
    Followed known = followed(CaptureName.of(finding));
    if (known != null && sameOutcome(known.finding, finding)) {
      return known.zeroNanos;
    }
    return rules.zero(finding, lines);
  }

  private @Nullable Followed followed(CaptureName name) {
    return open.getOrDefault(name, finished.get(name));
  }

  /** A disagreement within the capture of a failed demand needs none of its own. */
  private boolean sharesCapture(Finding finding) {
    if (!(finding instanceof Finding.Disagreement it) || it.demandId() == null) {
      return false;
    }
    Followed demand = followed(new CaptureName(it.demandId(), false));
    return demand != null
        && evidence(demand.finding)
        && it.nanos() >= rules.from(demand.finding, demand.zeroNanos, lines)
        && it.nanos() <= rules.answered(demand.finding, demand.zeroNanos);
  }

  /** Whether a revision needs another capture. A demand's longer timeline does not. */
  private static boolean news(Followed known, Finding finding) {
    if (known.finding instanceof Demand before && finding instanceof Demand now) {
      return (evidence(now) || !evidence(before))
          && (!sameOutcome(before, now) || before.a() != now.a() || before.b() != now.b());
    }
    boolean moved = finding instanceof Finding.Dispute && finding.nanos() != known.zeroNanos;
    return evidence(finding) && (!evidence(known.finding) || finding instanceof Demand || moved);
  }

  private static boolean sameOutcome(Finding one, Finding other) {
    return one instanceof Demand before
        && other instanceof Demand now
        && before.outcome() == now.outcome()
        && before.outputFailed() == now.outputFailed();
  }

  private static boolean evidence(Finding finding) {
    return CaptureKind.of(finding).equals(Optional.of(CaptureKind.EVIDENCE));
  }
}
