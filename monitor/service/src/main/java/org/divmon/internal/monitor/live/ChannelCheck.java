package org.divmon.internal.monitor.live;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.DeviationLimits;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.text.Decimals;
import org.divmon.internal.monitor.deviation.Comparison;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.publish.AlarmCause;
import org.divmon.internal.monitor.publish.AlarmKind;
import org.divmon.internal.monitor.publish.ChannelValues;
import org.divmon.internal.monitor.witness.RecentScans;
import org.jspecify.annotations.Nullable;

/** Twice a second, compares the channels' readings of each signal, and reports their values. */
final class ChannelCheck implements BoardListener {
  /** A little under half a second, since steps come only ten times a second. */
  private static final long PERIOD_NANOS = 450_000_000L;

  private static final long FRESH_NANOS = 2_000_000_000L;
  private static final int FRESH_SCANS = 3;
  private static final long BRIEF_VOID_NANOS = 300_000_000L;

  private final Rig rig;
  private final DeviationLimits limits;
  private final RecentScans scans;
  private final Alarms alarms;
  private final LongSupplier epochMillis;
  private final Consumer<ChannelValues> values;
  private boolean channelHeard;
  private @Nullable Long checkedNanos;

  ChannelCheck(
      WatchedRig watched,
      RecentScans scans,
      Alarms alarms,
      LongSupplier epochMillis,
      Consumer<ChannelValues> values) {
    this.rig = watched.rig();
    this.limits = watched.deviations();
    this.scans = scans;
    this.alarms = alarms;
    this.epochMillis = epochMillis;
    this.values = values;
    // A signal that no trip uses can leave the rig file without a change of the trip settings.
    Set<AlarmCause> possible =
        rig.signals().stream().map(ChannelCheck::cause).collect(Collectors.toSet());
    alarms.clearIf(
        it -> it.cause().kind() == AlarmKind.DEVIATION && !possible.contains(it.cause()));
  }

  @Override
  public void readings(Side side, ReadingBatch batch, long nowNanos) {
    channelHeard = true;
  }

  @Override
  public void heartbeat(Node node, Payload status, long nowNanos) {
    channelHeard |= node.isChannel();
  }

  @Override
  public void step(long nowNanos) {
    if (!channelHeard || (checkedNanos != null && nowNanos - checkedNanos < PERIOD_NANOS)) {
      return;
    }
    checkedNanos = nowNanos;
    // Twice the window, so that a channel whose batches come late is still compared.
    long fromNanos = nowNanos - 2 * Comparison.windowNanos(rig);
    List<ChannelScan> a = scans.onMonitorClock(Side.A, fromNanos, nowNanos);
    List<ChannelScan> b = scans.onMonitorClock(Side.B, fromNanos, nowNanos);
    for (int signal = 0; signal < rig.signals().size() && !a.isEmpty() && !b.isEmpty(); signal++) {
      check(signal, new Comparison(rig, signal, limits.of(signal), a, b));
    }
    List<String> deviating =
        rig.signals().stream().filter(it -> alarms.isActive(cause(it))).map(Signal::name).toList();
    publish(withoutBriefVoids(a), withoutBriefVoids(b), deviating, nowNanos);
  }

  private void publish(
      List<ChannelScan> a, List<ChannelScan> b, List<String> deviating, long nowNanos) {
    ChannelScan latestA = fresh(a, nowNanos);
    ChannelScan latestB = fresh(b, nowNanos);
    if (latestA != null && latestB != null) {
      // The channels' batches end at different times, which would set a moving signal's readings
      // apart.
      long bothKnownNanos = Math.min(latestA.nanos(), latestB.nanos());
      latestA = nearest(a, bothKnownNanos);
      latestB = nearest(b, bothKnownNanos);
    }
    values.accept(new ChannelValues(rig, epochMillis.getAsLong(), latestA, latestB, deviating));
  }

  private void check(int index, Comparison comparison) {
    Signal signal = rig.signals().get(index);
    if (alarms.isActive(cause(signal))) {
      if (comparison.together()) {
        alarms.clear(cause(signal));
      }
    } else if (comparison.apart()) {
      alarms.begin(deviation(signal, limits.of(index), comparison.example()));
    }
  }

  private @Nullable ChannelScan fresh(List<ChannelScan> recent, long nowNanos) {
    ChannelScan latest = recent.isEmpty() ? null : recent.get(recent.size() - 1);
    long oldestNanos = Math.max(FRESH_NANOS, FRESH_SCANS * rig.timing().scanNanos());
    return latest != null && nowNanos - latest.nanos() <= oldestNanos ? latest : null;
  }

  /**
   * A channel that was held up voids a scan's readings. On a busy machine that would flash every
   * signal as bad, so such scans are shown only once they have lasted.
   */
  private static List<ChannelScan> withoutBriefVoids(List<ChannelScan> recent) {
    List<ChannelScan> read =
        recent.stream()
            .filter(scan -> Arrays.stream(scan.counts()).anyMatch(count -> count != Channel.BAD))
            .toList();
    boolean brief =
        !read.isEmpty()
            && recent.get(recent.size() - 1).nanos() - read.get(read.size() - 1).nanos()
                <= BRIEF_VOID_NANOS;
    return brief ? read : recent;
  }

  private static ChannelScan nearest(List<ChannelScan> recent, long nanos) {
    return Collections.min(
        recent, Comparator.comparingLong(scan -> Math.abs(scan.nanos() - nanos)));
  }

  private static AlarmCause cause(Signal signal) {
    return new AlarmCause(AlarmKind.DEVIATION, signal.name());
  }

  private static Alarm deviation(Signal signal, double limit, Comparison.Readings read) {
    Number a = Objects.requireNonNull(ChannelValues.rounded(signal, read.a()));
    Number b = Objects.requireNonNull(ChannelValues.rounded(signal, read.b()));
    String message =
        "the channels differ on %s: A reads %s and B reads %s%s"
            .formatted(
                signal.name(),
                words(signal, a, limit),
                words(signal, b, limit),
                signal.contact() ? "" : "; the limit is " + withUnit(signal, limit));
    return Alarm.of(cause(signal), message)
        .with("signal", signal.name())
        .with("a", a)
        .with("b", b)
        .with("unit", signal.unit())
        .with("limit", limit);
  }

  /** To a hundredth of the limit, since further digits would be only noise. */
  private static String words(Signal signal, Number value, double limit) {
    if (signal.contact()) {
      return value.intValue() == 1 ? "closed" : "open";
    }
    return withUnit(signal, ChannelValues.rounded(value.doubleValue(), limit / 100));
  }

  private static String withUnit(Signal signal, double value) {
    return (Decimals.plain(value) + " " + signal.unit()).strip();
  }
}
