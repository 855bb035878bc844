package org.divmon.internal.testrig.replay;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.Capture.TrueValues;
import org.divmon.internal.monitor.capture.CaptureSpan;
import org.jspecify.annotations.Nullable;

/**
 * The latest scans of a virtual rig, from which captures are cut. It is written in every scan, so
 * it is a ring of plain numbers, and leaves out what can be worked out: a channel with no injected
 * faults reads the true values.
 */
final class ScanHistory {
  private static final int FIRST_ROWS = 64;

  /** Bounds the memory of a rig with very many signals, at the cost of shorter captures. */
  private static final int MOST_VALUES = 1 << 21;

  private static final int TRIPPED = 1;
  private static final int VALID = 2;
  private static final int HAS_FUNCTIONS = 4;

  private final Rig rig;
  private final boolean everySignal;
  private final int width;
  private final long scanNanos;
  private final int mostRows;
  private final Track a;
  private final Track b;
  private long[] nanos = new long[FIRST_ROWS];
  private double[] values;
  private int row;
  private boolean wrapped;

  ScanHistory(RigParts parts, long keptNanos) {
    rig = parts.faults.rig();
    everySignal = parts.programs != null;
    width = rig.signals().size();
    scanNanos = rig.timing().scanNanos();
    mostRows = (int) Math.max(FIRST_ROWS, Math.min(MOST_VALUES / width, keptNanos / scanNanos + 2));
    values = new double[FIRST_ROWS * width];
    a = new Track(parts, Side.A);
    b = new Track(parts, Side.B);
  }

  /** The channel that the rig is to run, with its faults. */
  Channel channel(Side side) {
    return (side == Side.A ? a : b).outer;
  }

  /** Notes the scan that both channels have just run. It holds until the next that is noted. */
  void add(long nowNanos, double[] trueValues) {
    nanos[row] = nowNanos;
    System.arraycopy(trueValues, 0, values, row * width, width);
    a.add();
    b.add();
    if (++row == nanos.length) {
      makeRoom();
    }
  }

  /** Every scan of a span that is still held, the skipped ones included. */
  Capture cut(CaptureSpan span, @Nullable LocalDateTime clock) {
    int size = wrapped ? nanos.length : row;
    int age = 0;
    while (age < size - 1 && nanos[rowOf(age)] > span.fromNanos()) {
      age++;
    }
    List<ChannelScan> scansA = new ArrayList<>();
    List<ChannelScan> scansB = new ArrayList<>();
    List<TrueValues> plant = new ArrayList<>();
    int[] used =
        IntStream.range(0, width).filter(signal -> everySignal || rig.uses(signal)).toArray();
    long firstNanos = -Math.floorDiv(-span.fromNanos(), scanNanos) * scanNanos;
    for (; size > 0 && age >= 0 && nanos[rowOf(age)] <= span.toNanos(); age--) {
      int at = rowOf(age);
      double[] truth = new double[width];
      Arrays.fill(truth, Double.NaN);
      for (int signal : used) {
        truth[signal] = values[at * width + signal];
      }
      ChannelScan ofA = a.scan(at, truth, used);
      ChannelScan ofB = b.scan(at, truth, used);
      long lastNanos =
          Math.min(span.toNanos(), age == 0 ? Long.MAX_VALUE : nanos[rowOf(age - 1)] - 1);
      for (long now = Math.max(firstNanos, nanos[at]); now <= lastNanos; now += scanNanos) {
        long offsetNanos = now - span.zeroNanos();
        scansA.add(ofA.at(offsetNanos));
        scansB.add(ofB.at(offsetNanos));
        if (plant.isEmpty() || !Arrays.equals(truth, plant.get(plant.size() - 1).values())) {
          plant.add(new TrueValues(offsetNanos, truth));
        }
      }
    }
    return new Capture(scansA, scansB, plant, null, span.lines(), clock);
  }

  /** The row that was written this many rows before the newest. */
  private int rowOf(int age) {
    return Math.floorMod(row - 1 - age, nanos.length);
  }

  /** The ring grows as it fills, since most recordings of a folder are short. */
  private void makeRoom() {
    if (nanos.length == mostRows) {
      row = 0;
      wrapped = true;
      return;
    }
    int rows = Math.min(mostRows, 4 * nanos.length);
    nanos = Arrays.copyOf(nanos, rows);
    values = Arrays.copyOf(values, rows * width);
    a.grow(rows);
    b.grow(rows);
  }

  /** One channel's part of the ring. It stands between the injected faults and the logic. */
  private final class Track implements Channel {
    private final Channel logic;
    private final Channel outer;
    private final boolean faulty;
    private byte[] flags = new byte[FIRST_ROWS];
    private @Nullable BitSet[] functions = new BitSet[FIRST_ROWS];
    private BitSet lastFunctions = new BitSet();
    private int[] counts;

    Track(RigParts parts, Side side) {
      logic = parts.logic(side);
      faulty = !parts.faults.of(side).all().isEmpty();
      counts = new int[faulty ? FIRST_ROWS * width : 0];
      outer = faulty ? parts.withFaults(side, this) : logic;
    }

    @Override
    public void step(int[] readings, long nowNanos) {
      System.arraycopy(readings, 0, counts, row * width, width);
      logic.step(readings, nowNanos);
    }

    @Override
    public boolean tripped() {
      return logic.tripped();
    }

    @Override
    public boolean valid() {
      return logic.valid();
    }

    @Override
    public boolean functionTripped(int index) {
      return logic.functionTripped(index);
    }

    void add() {
      int state = (outer.tripped() ? TRIPPED : 0) | (logic.valid() ? VALID : 0);
      if (logic.tripped()) {
        state |= HAS_FUNCTIONS;
        functions[row] = trippedFunctions();
      }
      flags[row] = (byte) state;
    }

    void grow(int rows) {
      flags = Arrays.copyOf(flags, rows);
      functions = Arrays.copyOf(functions, rows);
      counts = Arrays.copyOf(counts, faulty ? rows * width : 0);
    }

    ChannelScan scan(int at, double[] truth, int[] used) {
      int[] read = new int[width];
      Arrays.fill(read, Channel.BAD);
      for (int signal : used) {
        read[signal] =
            faulty ? counts[at * width + signal] : rig.signals().get(signal).toCount(truth[signal]);
      }
      int state = flags[at];
      BitSet tripped =
          (state & HAS_FUNCTIONS) == 0 ? new BitSet(0) : Objects.requireNonNull(functions[at]);
      return new ChannelScan(0, read, (state & TRIPPED) != 0, (state & VALID) != 0, tripped);
    }

    /** Makes a new set only when the functions change, since rows share it. */
    private BitSet trippedFunctions() {
      for (int i = rig.trips().size() - 1; i >= 0; i--) {
        if (logic.functionTripped(i) != lastFunctions.get(i)) {
          lastFunctions = (BitSet) lastFunctions.clone();
          lastFunctions.flip(i);
        }
      }
      return lastFunctions;
    }
  }
}
