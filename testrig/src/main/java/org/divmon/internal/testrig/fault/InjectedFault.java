package org.divmon.internal.testrig.fault;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.text.Durations;

/** One injected fault. A {@code signal} is an index into {@link Rig#signals}. */
public sealed interface InjectedFault {
  Side side();

  /** What follows the channel in {@link #text}. */
  String details(Rig rig);

  /**
   * The fault as canonical text, {@code CHANNEL:KIND[:SIGNAL][:VALUE]}. Journals store it, so its
   * form must not change.
   */
  default String text(Rig rig) {
    return side().name().toLowerCase(Locale.ROOT) + ":" + details(rig);
  }

  /** Whether the same readings may give different results from scan to scan. */
  default boolean variesWithTime() {
    return false;
  }

  /** The same fault with other random numbers, if it uses any. */
  default InjectedFault reseeded(long salt) {
    return this;
  }

  /** The reading is stuck at {@code value}. If that is NaN, it sticks at the first good reading. */
  record Stuck(Side side, int signal, double value) implements InjectedFault {
    @Override
    public String details(Rig rig) {
      return "stuck:" + name(rig, signal) + (Double.isNaN(value) ? "" : ":" + plain(value));
    }
  }

  /** The reading is too high by a fixed amount. */
  record Offset(Side side, int signal, double amount) implements InjectedFault {
    @Override
    public String details(Rig rig) {
      return "offset:" + name(rig, signal) + ":" + plain(amount);
    }
  }

  /** An offset that grows from the channel's first scan. */
  record Drift(Side side, int signal, double perSecond) implements InjectedFault {
    @Override
    public String details(Rig rig) {
      return "drift:" + name(rig, signal) + ":" + plain(perSecond);
    }

    @Override
    public boolean variesWithTime() {
      return true;
    }
  }

  /** White Gaussian noise, drawn afresh in each scan. */
  record Noise(Side side, int signal, double deviation, long seed) implements InjectedFault {
    @Override
    public String details(Rig rig) {
      return "noise:" + name(rig, signal) + ":" + plain(deviation) + (seed == 0 ? "" : ":" + seed);
    }

    @Override
    public boolean variesWithTime() {
      return true;
    }

    @Override
    public InjectedFault reseeded(long salt) {
      return new Noise(side, signal, deviation, seed ^ salt);
    }
  }

  /** The reading is bad in a random share of the scans. */
  record Dropout(Side side, int signal, double share, long seed) implements InjectedFault {
    @Override
    public String details(Rig rig) {
      String random = ":" + plain(share) + (seed == 0 ? "" : ":" + seed);
      return "dropout:" + name(rig, signal) + (variesWithTime() ? random : "");
    }

    @Override
    public boolean variesWithTime() {
      return share < 1;
    }

    @Override
    public InjectedFault reseeded(long salt) {
      return new Dropout(side, signal, share, seed ^ salt);
    }
  }

  /** Each trip reaches the trip line late. */
  record Slow(Side side, long delayNanos) implements InjectedFault {
    @Override
    public String details(Rig rig) {
      return "slow:" + Durations.format(delayNanos);
    }
  }

  /** No trip reaches the trip line. */
  record Silent(Side side) implements InjectedFault {
    @Override
    public String details(Rig rig) {
      return "silent";
    }
  }

  /**
   * No trip function's trip reaches the trip line while every signal of the region is within its
   * interval.
   */
  record Blind(Side side, List<Interval> region) implements InjectedFault {
    public Blind {
      region = List.copyOf(region);
    }

    @Override
    public String details(Rig rig) {
      return region.stream()
          .map(in -> name(rig, in.signal()) + ":" + plain(in.low()) + ".." + plain(in.high()))
          .sorted()
          .collect(Collectors.joining(":", "blind:", ""));
    }
  }

  /** A signal's values from {@code low} to {@code high}, both included. */
  record Interval(int signal, double low, double high) {}

  /**
   * A number as text that is the same on every JDK: its exact binary value, rounded to 15 digits.
   * {@link Double#toString} differs between Java releases.
   */
  static String plain(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 30 ? rounded.toString() : rounded.toPlainString();
  }

  private static String name(Rig rig, int signal) {
    return rig.signals().get(signal).name();
  }
}
