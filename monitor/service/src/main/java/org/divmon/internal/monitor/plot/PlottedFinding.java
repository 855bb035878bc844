package org.divmon.internal.monitor.plot;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.jspecify.annotations.Nullable;

/** A finding with all that was recorded of it, on the capture's clock. */
final class PlottedFinding {
  private static final Capture NOTHING =
      new Capture(List.of(), List.of(), List.of(), null, List.of(), null);

  final Rig rig;
  final Finding finding;
  final Capture capture;
  final SignalValues plant;
  final List<Edge> lines;

  /** When the trip fell due; null if none did, as in a disagreement outside any demand. */
  final @Nullable Long dueNanos;

  private final SignalValues a;
  private final SignalValues b;

  PlottedFinding(Rig rig, Finding finding, @Nullable Capture recorded) {
    this.rig = rig;
    this.finding = finding;
    capture = Objects.requireNonNullElse(recorded, NOTHING);
    plant = SignalValues.ofPlant(rig, capture);
    a = SignalValues.read(rig, capture.a());
    b = SignalValues.read(rig, capture.b());
    lines = capture.lines().isEmpty() ? timeline(finding) : capture.lines();
    dueNanos = due();
  }

  SignalValues readings(Side side) {
    return side == Side.A ? a : b;
  }

  /** The lines as a capture, whether they are the capture's or the finding's own. */
  Capture linesOnly() {
    return new Capture(List.of(), List.of(), List.of(), null, lines, null);
  }

  /** Those of the plant's values and the channels' readings that were recorded. */
  List<SignalValues> sources() {
    return Stream.of(plant, a, b).filter(values -> !values.isEmpty()).toList();
  }

  /** When the trip fell due, or else when the finding began. */
  long originNanos() {
    return dueNanos == null ? 0 : dueNanos;
  }

  long deadlineNanos() {
    return originNanos() + rig.timing().deadlineNanos();
  }

  /** The index of the function that was due, as the finding or else the readings have it. */
  Optional<Integer> dueFunction() {
    int named =
        rig.trips().stream()
            .map(TripFunction::name)
            .toList()
            .indexOf(FindingWords.function(finding));
    if (named >= 0 || dueNanos == null || capture.dueByProgram(finding)) {
      return Optional.of(named).filter(index -> index >= 0);
    }
    return sources().stream()
        .map(values -> new DueScans(rig, values.evenlySpaced(), values.fromNanos()))
        .flatMap(scans -> scans.nearest(rig.timing().deadlineNanos()).stream())
        .map(DueScans.DueScan::function)
        .findFirst();
  }

  /** Writes the date before this form of the time, unless the trace gave none. */
  DateTimeFormatter clockFormat(String time) {
    LocalDateTime clock = capture.clock();
    boolean dated = clock != null && clock.getYear() != LocalDate.EPOCH.getYear();
    return DateTimeFormatter.ofPattern((dated ? "uuuu-MM-dd " : "") + time, Locale.ROOT);
  }

  /** When a line that is raised at this time rose; null if it is not, or its rise was not seen. */
  @Nullable Long raisedSince(Predicate<Edge> line, long nanos) {
    Long since = null;
    for (int i = 1; i < lines.size() && lines.get(i).offsetNanos() <= nanos; i++) {
      if (!line.test(lines.get(i))) {
        since = null;
      } else if (!line.test(lines.get(i - 1))) {
        since = lines.get(i).offsetNanos();
      }
    }
    return since;
  }

  /** The state of the lines at a time; null before the first that is known. */
  @Nullable Edge linesAt(long nanos) {
    Edge state = null;
    for (int i = 0; i < lines.size() && lines.get(i).offsetNanos() <= nanos; i++) {
      state = lines.get(i);
    }
    return state;
  }

  /** The time until which the lines are known. There must be some. */
  long linesUntilNanos() {
    long last = lines.get(lines.size() - 1).offsetNanos();
    // The voter may have been absent from an unknown demand, so its silence shows nothing.
    boolean watched = !capture.lines().isEmpty() && !FindingWords.isUnknown(finding);
    return watched
        ? sources().stream().mapToLong(SignalValues::untilNanos).reduce(last, Math::max)
        : last;
  }

  private @Nullable Long due() {
    if (!(finding instanceof Disagreement disagreement)) {
      return 0L;
    }
    Long since = raisedSince(Edge::marker, 0);
    Edge atStart = linesAt(0);
    if (disagreement.demandId() == null || (atStart != null && atStart.marker())) {
      return since;
    }
    return lines.stream()
        .filter(edge -> edge.marker() && edge.offsetNanos() >= 0)
        .map(Edge::offsetNanos)
        .findFirst()
        .orElse(null);
  }

  private static List<Edge> timeline(Finding finding) {
    if (finding instanceof Demand demand) {
      return demand.timeline();
    } else if (finding instanceof Dispute dispute) {
      return dispute.timeline();
    }
    return finding instanceof Disagreement disagreement ? disagreement.timeline() : List.of();
  }
}
