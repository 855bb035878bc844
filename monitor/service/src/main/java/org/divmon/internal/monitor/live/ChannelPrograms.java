package org.divmon.internal.monitor.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.BootProgram;
import org.jspecify.annotations.Nullable;

/** Which programs the channels ran when, as far as they have said. Null is the built-in logic. */
final class ChannelPrograms {
  /** Such as a PLC, which only drives the wires. Journals store this: never change it. */
  private static final ProgramIdentity UNREPORTED =
      new ProgramIdentity("unknown", "a device that does not report", "");

  private final Function<Side, BootHistory> histories;

  ChannelPrograms(Function<Side, BootHistory> histories) {
    this.histories = histories;
  }

  /**
   * The likeliest programs at a time.
   *
   * @param marked whether the witness is the marker, under which a channel need not report
   */
  RunPrograms at(long millis, boolean marked) {
    return new RunPrograms(at(Side.A, millis, marked), at(Side.B, millis, marked), null, null);
  }

  /**
   * Every pair that may have run in this time. A channel that has told nothing of it is as given.
   */
  List<RunPrograms> possible(RunPrograms given, long fromMillis, long toMillis) {
    List<RunPrograms> pairs = new ArrayList<>();
    for (ProgramIdentity a : possible(Side.A, given, fromMillis, toMillis)) {
      for (ProgramIdentity b : possible(Side.B, given, fromMillis, toMillis)) {
        pairs.add(new RunPrograms(a, b, null, null));
      }
    }
    return pairs;
  }

  /**
   * Whether a channel has said that it ran something else in this time, or on other signals, or has
   * been replaced by something else.
   */
  boolean contradict(RunPrograms programs, String signals, long fromMillis, long toMillis) {
    for (Side side : Side.values()) {
      ProgramIdentity expected = programs.of(side);
      if (histories.apply(side).replaced(fromMillis)
          && !Objects.equals(expected, at(side, fromMillis, true))
          && histories.apply(side).ran(fromMillis, toMillis).isEmpty()) {
        return true;
      }
      for (Boot boot : histories.apply(side).ran(fromMillis, toMillis)) {
        BootProgram its = boot.program();
        boolean same =
            (its == null || expected == null)
                ? (its == null && expected == null)
                : expected.sameProgram(its.identity()) && its.signals().equals(signals);
        if (!same) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether something answered in this time that has yet to say what it is: a channel's last boot
   * had ended, or its first known one had not begun and may not be what ran before.
   */
  boolean untold(RunPrograms programs, long fromMillis, long toMillis) {
    for (Side side : Side.values()) {
      BootHistory history = histories.apply(side);
      ProgramIdentity expected = programs.of(side);
      Boot later = history.nearest(fromMillis);
      boolean anyProgram = expected != null || (later != null && later.program() != null);
      boolean beforeFirst = history.ran(fromMillis, toMillis).isEmpty() && anyProgram;
      boolean reports = expected == null || !expected.sameProgram(UNREPORTED);
      if (reports && (beforeFirst || history.absent(fromMillis, toMillis))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A channel that has never reported may only be slow to connect. It is taken for the built-in
   * one, unless the other runs a program, so that an ordinary rig keeps one evidence set.
   */
  private @Nullable ProgramIdentity at(Side side, long millis, boolean marked) {
    BootHistory history = histories.apply(side);
    Boot boot = history.ran(millis, millis).stream().findFirst().orElse(history.nearest(millis));
    if (boot != null) {
      return identity(boot);
    }
    Boot other = histories.apply(side == Side.A ? Side.B : Side.A).nearest(millis);
    boolean foreign = other != null && (history.latest() != null || other.program() != null);
    return marked && foreign ? UNREPORTED : null;
  }

  private List<@Nullable ProgramIdentity> possible(
      Side side, RunPrograms given, long fromMillis, long toMillis) {
    List<@Nullable ProgramIdentity> programs = new ArrayList<>();
    histories.apply(side).ran(fromMillis, toMillis).forEach(boot -> programs.add(identity(boot)));
    if (programs.isEmpty()) {
      programs.add(given.of(side));
    }
    return programs;
  }

  private static @Nullable ProgramIdentity identity(Boot boot) {
    return boot.program() == null ? null : boot.program().identity();
  }
}
