package org.divmon.internal.testrig.fault;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.ReadSignals;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;

/** The faults injected into one rig. Their order has no effect. */
public record InjectedFaults(Rig rig, List<InjectedFault> all) {
  public InjectedFaults {
    all = List.copyOf(all);
  }

  public static InjectedFaults none(Rig rig) {
    return new InjectedFaults(rig, List.of());
  }

  /** Reads the values of {@code --inject}. */
  public static InjectedFaults parse(List<String> texts, Rig rig) {
    return parse(texts, rig, false);
  }

  /** The same. If programs play, a fault may be on any signal, since they are sent all. */
  public static InjectedFaults parse(List<String> texts, Rig rig, boolean programs) {
    Rig named = programs ? ReadSignals.needingAll(rig) : rig;
    List<InjectedFault> all = new ArrayList<>();
    texts.forEach(text -> all.addAll(FaultReader.read(text, named)));
    all.sort(Comparator.comparing(fault -> fault.text(rig)));
    Set<String> taken = new HashSet<>();
    for (InjectedFault fault : all) {
      String subject = fault.text(rig);
      if (fault instanceof InjectedFault.Stuck stuck) {
        subject = fault.side() + " stuck " + stuck.signal();
      } else if (fault instanceof InjectedFault.Slow) {
        subject = fault.side() + " slow";
      }
      if (!taken.add(subject)) {
        throw new InputException(
            "--inject " + fault.text(rig) + ": repeats or contradicts another fault; give one");
      }
    }
    return new InjectedFaults(rig, all);
  }

  /** Each fault's canonical text, sorted. */
  public List<String> labels() {
    return all.stream().map(fault -> fault.text(rig)).sorted().toList();
  }

  /**
   * The faults as canonical text, which is part of an evidence set's key. It is empty if there are
   * none.
   */
  public String text() {
    return String.join(" ", labels());
  }

  /** Only the faults of one channel. */
  public InjectedFaults of(Side side) {
    return new InjectedFaults(rig, all.stream().filter(fault -> fault.side() == side).toList());
  }

  /** The channel with this side's faults. Its scans allocate nothing. */
  public Channel wrap(Side side, Channel channel) {
    return wrap(side, channel, () -> anyTripped(channel, rig.trips().size()));
  }

  /**
   * The same, for a channel that names no trip function.
   *
   * @param hasCause whether its trip had a cause in the last scan, and was not merely held
   */
  public Channel wrap(Side side, Channel channel, BooleanSupplier hasCause) {
    for (InjectedFault fault : all) {
      if (fault.side() == side) {
        return new FaultyChannel(rig, side, all, channel, hasCause);
      }
    }
    return channel;
  }

  /** Just the readings that {@link #wrap} gives this side's channel. */
  public FaultyReadings readings(Side side) {
    return new FaultyReadings(rig, side, all);
  }

  /** Whether this side has a blind region. */
  public boolean blinds(Side side) {
    return all.stream().anyMatch(it -> it.side() == side && it instanceof InjectedFault.Blind);
  }

  /** Whether any of a channel's trip functions was tripped in its last scan. */
  public static boolean anyTripped(Channel channel, int functions) {
    for (int i = 0; i < functions; i++) {
      if (channel.functionTripped(i)) {
        return true;
      }
    }
    return false;
  }

  /** Whether no scan can be skipped, however steady the true values are. */
  public boolean varyWithTime() {
    for (InjectedFault fault : all) {
      if (fault.variesWithTime()) {
        return true;
      }
    }
    return false;
  }

  /**
   * How much longer than a healthy channel a slow one may take to settle. With steady readings, a
   * healthy channel's outputs stop changing after its longest window, its longest delay, its hold
   * and two scans (rule T19 of the trip specification).
   */
  public long lagNanos() {
    long lagNanos = 0;
    for (InjectedFault fault : all) {
      if (fault instanceof InjectedFault.Slow slow) {
        lagNanos = Math.max(lagNanos, slow.delayNanos() + rig.timing().holdNanos());
      }
    }
    return lagNanos;
  }
}
