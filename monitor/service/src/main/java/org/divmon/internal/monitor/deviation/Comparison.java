package org.divmon.internal.monitor.deviation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;

/**
 * The latest five seconds of one signal, as each channel read it.
 *
 * <p>The channels scan at different moments, and their clocks are matched only as well as the
 * network allows. On a ramp or an oscillation that alone puts their readings far apart. So the
 * readings stay apart only if no small shift in time brings them together.
 */
public final class Comparison {
  private static final long FINEST_CELL_NANOS = 10_000_000L;
  private static final long WINDOW_NANOS = 5_000_000_000L;
  private static final int FEWEST_CELLS = 6;
  private static final long BLOCK_NANOS = 100_000_000L;

  /** A longer shift would hide a larger offset on a steady ramp. */
  private static final long SHIFT_NANOS = 300_000_000L;

  /** A signal that rises and falls shows its true shift, so it can be allowed this much. */
  private static final long LONG_SHIFT_NANOS = 2_000_000_000L;

  /** A shorter difference is a transient. */
  private static final long PERSISTENCE_NANOS = 2_500_000_000L;

  private static final long LEAST_COMPARED_NANOS = 500_000_000L;

  /** Just under half, so that a stuck contact shows beside one that toggles. */
  private static final double APART_SHARE = 0.45;

  private static final double TOGETHER_SHARE = 0.1;
  private static final long TOGETHER_NANOS = 3_000_000_000L;

  /** Readings are together again only within this share of the limit. */
  private static final double HYSTERESIS = 0.9;

  /** What the channels read at one moment, in the signal's unit. */
  public record Readings(double a, double b) {}

  private final TimeGrid grid;
  private final double[] a;
  private final double[] b;
  private final double limit;
  private final int block;

  /**
   * Compares up to the last moment of which both channels have told.
   *
   * @param limit in the signal's unit; ignored for a contact
   * @param scansOfA at least one, in order, on the same clock as {@code scansOfB}
   */
  public Comparison(
      Rig rig, int signal, double limit, List<ChannelScan> scansOfA, List<ChannelScan> scansOfB) {
    long endNanos =
        Math.min(
            scansOfA.get(scansOfA.size() - 1).nanos(), scansOfB.get(scansOfB.size() - 1).nanos());
    grid = new TimeGrid(endNanos, cellNanos(rig), (int) (windowNanos(rig) / cellNanos(rig)));
    a = grid.resample(rig, scansOfA, signal);
    b = grid.resample(rig, scansOfB, signal);
    this.limit = rig.signals().get(signal).contact() ? 0.5 : limit;
    // With a slow scan, a block has up to five cells, as long as the window holds ten blocks.
    block = Math.max(grid.cellsIn(BLOCK_NANOS), Math.min(5, grid.cells() / 10));
  }

  /** How much time is compared: five seconds, or more for a very slow scan. */
  public static long windowNanos(Rig rig) {
    return Math.max(WINDOW_NANOS, FEWEST_CELLS * cellNanos(rig));
  }

  /** Whether the readings have stayed apart by more than the limit. */
  public boolean apart() {
    // A healthy pair is nearly always explained by the first shift, which saves trying the rest.
    if (separations(SHIFT_NANOS, 0, limit).anyMatch(it -> explains(it, 0))) {
      return false;
    }
    List<Separation> all = separations(SHIFT_NANOS, 0, limit).toList();
    double smoothest =
        all.stream().filter(this::enough).mapToDouble(Separation::roughness).min().orElse(0);
    if (all.stream().anyMatch(it -> explains(it, smoothest))) {
      return false;
    }
    // Where lost batches leave a shift with too little to compare, it might be the true one.
    boolean sure =
        all.stream().allMatch(this::enough)
            || (all.stream().anyMatch(this::enough) && (mostlyBeyond(a, b) || mostlyBeyond(b, a)));
    return sure
        && !(turns(a) && turns(b) && separations(LONG_SHIFT_NANOS, 0, limit).anyMatch(this::close));
  }

  /** Whether the readings have lately been well within the limit. Missing readings are not. */
  public boolean together() {
    int from = Math.max(0, a.length - Math.max(grid.cellsIn(TOGETHER_NANOS), FEWEST_CELLS / 2));
    return separations(SHIFT_NANOS, from, HYSTERESIS * limit).anyMatch(this::close) && !apart();
  }

  /** The latest readings that differ by more than the limit, or else those that differ most. */
  public Readings example() {
    int best = a.length - 1;
    double widest = -1;
    for (int at = a.length - 1; at >= 0 && widest <= limit; at--) {
      if (Math.abs(a[at] - b[at]) > widest) {
        widest = Math.abs(a[at] - b[at]);
        best = at;
      }
    }
    return widest < 0 ? new Readings(median(a), median(b)) : new Readings(a[best], b[best]);
  }

  private static long cellNanos(Rig rig) {
    return Math.max(FINEST_CELL_NANOS, rig.timing().scanNanos());
  }

  /** One for each shift either way, the smallest first, since that one usually decides. */
  private Stream<Separation> separations(long shiftNanos, int from, double beyond) {
    return IntStream.range(0, 2 * grid.cellsIn(shiftNanos))
        .map(step -> step % 2 == 0 ? step / 2 : -1 - step / 2)
        .mapToObj(shift -> Separation.of(a, b, from, shift, block, beyond));
  }

  private boolean enough(Separation it) {
    return it.comparedCells() >= Math.max(2, grid.cellsIn(LEAST_COMPARED_NANOS));
  }

  /**
   * Whether a shift brings the readings together. One that fits far worse than the best does not
   * count, since its mismatch would pass for noise and hide an offset.
   */
  private boolean explains(Separation it, double smoothest) {
    return enough(it) && !persistent(it) && it.roughness() <= 1.5 * smoothest + limit / 2;
  }

  private boolean persistent(Separation it) {
    return it.share() >= APART_SHARE
        && it.spanCells() >= Math.max(2, grid.cellsIn(PERSISTENCE_NANOS));
  }

  private boolean close(Separation it) {
    return enough(it) && it.share() <= TOGETHER_SHARE;
  }

  /** Whether most of one series is out of the other's range, which no shift would change. */
  private boolean mostlyBeyond(double[] one, double[] other) {
    double middle = median(one);
    double[] sorted = sorted(other);
    return middle < sorted[0] - limit || middle > sorted[sorted.length - 1] + limit;
  }

  /** Whether a series both rises and falls by more than the limit. */
  private boolean turns(double[] series) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    boolean rises = false;
    boolean falls = false;
    for (int at = 0; at + block <= series.length; at += block) {
      // The mean of a block, so that noise on a steady ramp is no turn.
      double mean = Arrays.stream(series, at, at + block).sum() / block;
      if (!Double.isNaN(mean)) {
        lowest = Math.min(lowest, mean);
        highest = Math.max(highest, mean);
        rises |= mean - lowest > limit;
        falls |= highest - mean > limit;
      }
    }
    return rises && falls;
  }

  private static double median(double[] series) {
    double[] sorted = sorted(series);
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  private static double[] sorted(double[] series) {
    return Arrays.stream(series).filter(value -> !Double.isNaN(value)).sorted().toArray();
  }
}
