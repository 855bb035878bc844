package org.divmon.internal.monitor.capture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** Puts one {@link Explanation} together. */
final class Explainer {
  private final Rig rig;
  private final Finding finding;
  private final Capture capture;
  private final long deadlineNanos;

  Explainer(Rig rig, Finding finding, Capture capture) {
    this.rig = rig;
    this.finding = finding;
    this.capture = capture;
    deadlineNanos = rig.timing().deadlineNanos();
  }

  Explanation explain() {
    long startNanos = finding instanceof Finding.Disagreement it ? differs(it.tripped()) : 0;
    ChannelTrip a = trip(Side.A, startNanos);
    ChannelTrip b = trip(Side.B, startNanos);
    TripFunction function = capture.dueByProgram(finding) ? null : function(a, b);
    ReadingWords readings = readings(startNanos);
    List<String> sentences = new ArrayList<>();
    Side first = subject();
    for (Side side : first == Side.A ? List.of(Side.A, Side.B) : List.of(Side.B, Side.A)) {
      ChannelTrip trip = side == Side.A ? a : b;
      if (failed(side)) {
        sentences.add(failure(side, trip, function));
      } else if (side == first && function != null) {
        sentences.add(readings.clause(side, function) + "; it " + trip.words() + ".");
      } else {
        sentences.add(side + " " + trip.words() + ".");
      }
    }
    if (finding instanceof Demand demand && demand.outputFailed()) {
      sentences.add("The relay did not open in time.");
    }
    return new Explanation(
        String.join(" ", sentences),
        a.names(),
        b.names(),
        values(readings, Side.A, function),
        values(readings, Side.B, function),
        values(readings, null, function));
  }

  private Map<String, Double> values(
      ReadingWords readings, @Nullable Side side, @Nullable TripFunction function) {
    if (function != null) {
      return readings.values(side, function);
    }
    return capture.dueByProgram(finding) ? readings.values(side, readings.held()) : Map.of();
  }

  private String failure(Side side, ChannelTrip trip, @Nullable TripFunction function) {
    if (failedAnotherRise(side)) {
      return side + " failed another rise of this demand: it " + trip.words() + ".";
    }
    if (crashedAfterItsTrip(side, trip)) {
      return side + " tripped in time, but its program crashed later, which counts as its failure.";
    }
    String answer = trip.words();
    if (trip.afterNanos() != null && trip.afterNanos() <= deadlineNanos) {
      answer += ", but was bypassed";
    } else if (function != null && logicTripped(side, function)) {
      answer += ", although its logic had tripped in time";
    }
    if (capture.dueByProgram(finding)) {
      return readings(0).everySignal(side) + "; it " + answer + ".";
    }
    return (function == null ? side.toString() : readings(0).clause(side, function) + "; it")
        + " "
        + answer
        + ".";
  }

  /**
   * Whether the judge blames a channel for another rise than the one at time 0, which it answered.
   */
  boolean failedAnotherRise(Side side) {
    if (!(finding instanceof Demand demand)) {
      return false;
    }
    Long seenNanos = ChannelTrip.afterNanos(capture.lines(), side, 0);
    Long judgedNanos = responseNanos(demand, side);
    boolean leftover = seenNanos != null && seenNanos == 0 && clearsWhileDue(side);
    return demand.outcome() == Outcome.BOTH
        && seenNanos != null
        && seenNanos <= deadlineNanos
        && !leftover
        && (judgedNanos == null || judgedNanos > deadlineNanos);
  }

  /** In virtual time, only a crash makes a lone failure of a fresh trip that came in time. */
  private boolean crashedAfterItsTrip(Side side, ChannelTrip judged) {
    Long seenNanos = ChannelTrip.afterNanos(capture.lines(), side, 0);
    boolean trippedBefore =
        capture.lines().stream()
            .filter(edge -> edge.offsetNanos() < 0)
            .reduce((earlier, later) -> later)
            .map(edge -> edge.tripped(side))
            .orElse(false);
    return !capture.plant().isEmpty()
        && finding instanceof Demand demand
        && demand.outcome() != Outcome.BOTH
        && judged.afterNanos() == null
        && seenNanos != null
        && seenNanos <= deadlineNanos
        && !(trippedBefore && clearsWhileDue(side));
  }

  private boolean clearsWhileDue(Side side) {
    return capture.lines().stream()
        .filter(edge -> edge.offsetNanos() >= 0)
        .takeWhile(Edge::marker)
        .anyMatch(edge -> !edge.tripped(side));
  }

  private ChannelTrip trip(Side side, long startNanos) {
    if (finding instanceof Demand demand) {
      Long afterNanos = responseNanos(demand, side);
      return failedAnotherRise(side)
          ? new ChannelTrip(afterNanos, List.of(), false)
          : ChannelTrip.of(rig, capture, side, 0, afterNanos);
    }
    return ChannelTrip.seen(rig, capture, side, startNanos);
  }

  /** The function that was due, or else the one on which a channel tripped. */
  private @Nullable TripFunction function(ChannelTrip a, ChannelTrip b) {
    String due = dueFunction();
    Stream<TripFunction> tripped =
        Stream.of(a, b)
            .sorted(
                Comparator.comparingLong(
                    it -> Objects.requireNonNullElse(it.afterNanos(), Long.MAX_VALUE)))
            .flatMap(it -> it.functions().stream());
    Stream<TripFunction> inLogic =
        rig.trips().stream().filter(it -> logicTripped(Side.A, it) || logicTripped(Side.B, it));
    return Stream.of(rig.trips().stream().filter(it -> it.name().equals(due)), tripped, inLogic)
        .flatMap(Function.identity())
        .findFirst()
        .orElse(rig.trips().size() == 1 ? rig.trips().get(0) : null);
  }

  private @Nullable String dueFunction() {
    if (finding instanceof Demand it) {
      return it.function();
    } else if (finding instanceof Finding.Dispute it) {
      return it.function();
    }
    return finding instanceof Finding.Unknown it ? it.function() : null;
  }

  /** The channel that is spoken of first, with its readings. */
  private Side subject() {
    if (finding instanceof Finding.Disagreement it) {
      return it.tripped() == Side.A ? Side.B : Side.A;
    } else if (finding instanceof Finding.Dispute it) {
      return it.dueOn() == Side.A ? Side.B : Side.A;
    }
    return failed(Side.B) && !failed(Side.A) ? Side.B : Side.A;
  }

  private boolean failed(Side side) {
    return finding instanceof Demand demand
        && demand.outcome().failure()
        && (side == Side.A ? demand.a() : demand.b()).failed();
  }

  private boolean logicTripped(Side side, TripFunction function) {
    int index = rig.trips().indexOf(function);
    long lastNanos = deadlineNanos - (capture.plant().isEmpty() ? 3 * rig.timing().scanNanos() : 0);
    return capture.scans(side).stream()
        .anyMatch(it -> it.nanos() >= 0 && it.nanos() <= lastNanos && it.functions().get(index));
  }

  /**
   * The readings at the start of a rise. Live channels do not scan in step with the lines, so there
   * it is the middle of the time in which they had to answer, or as near to that as both have
   * readings.
   */
  private ReadingWords readings(long startNanos) {
    if (!capture.plant().isEmpty()) {
      return new ReadingWords(rig, capture, startNanos);
    }
    long dueNanos =
        capture.lines().stream()
            .filter(edge -> edge.offsetNanos() > startNanos && !edge.marker())
            .mapToLong(edge -> edge.offsetNanos() - startNanos)
            .findFirst()
            .orElse(deadlineNanos);
    long endNanos = startNanos + Math.min(deadlineNanos, dueNanos);
    long middleNanos = (startNanos + endNanos) / 2;
    long nanos =
        Stream.concat(capture.a().stream(), capture.b().stream())
            .map(ChannelScan::nanos)
            .filter(it -> it >= startNanos && it <= endNanos)
            .filter(it -> new ReadingWords(rig, capture, it).bothScannedSince(startNanos))
            .min(Comparator.comparingLong(it -> Math.abs(it - middleNanos)))
            .orElse(middleNanos);
    return new ReadingWords(rig, capture, nanos);
  }

  /** When only this channel was first tripped. In a demand's capture that is not at time 0. */
  private long differs(Side tripped) {
    List<Edge> lines = capture.lines();
    for (int i = 0; i < lines.size(); i++) {
      Edge edge = lines.get(i);
      boolean over = i + 1 < lines.size() && lines.get(i + 1).offsetNanos() <= 0;
      if (!over && edge.tripped(tripped) && edge.a() != edge.b()) {
        return Math.max(0, edge.offsetNanos());
      }
    }
    return 0;
  }

  private static @Nullable Long responseNanos(Demand demand, Side side) {
    return side == Side.A ? demand.aResponseNanos() : demand.bResponseNanos();
  }
}
