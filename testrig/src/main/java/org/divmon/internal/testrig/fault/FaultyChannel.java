package org.divmon.internal.testrig.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.AlteredReadings;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Injects faults around a channel without changing its logic: into the readings that it gets, and
 * into the trip line that it drives.
 */
final class FaultyChannel implements Channel, AlteredReadings {
  /** The converter counts of one signal that lie within a blind region. */
  private record CountRange(int signal, int low, int high) {}

  private final Channel channel;
  private final FaultyReadings readings;
  private final BooleanSupplier hasCause;
  private final CountRange[][] blindRegions;
  private final boolean silent;
  private final @Nullable SlowLine slow;

  private boolean blinded;
  private boolean tripped;

  FaultyChannel(
      Rig rig, Side side, List<InjectedFault> faults, Channel channel, BooleanSupplier hasCause) {
    this.hasCause = hasCause;
    this.channel = channel;
    readings = new FaultyReadings(rig, side, faults);
    List<CountRange[]> regions = new ArrayList<>();
    boolean silenced = false;
    SlowLine slowed = null;
    for (InjectedFault fault : faults) {
      if (fault.side() != side) {
        continue;
      }
      if (fault instanceof InjectedFault.Blind blind) {
        regions.add(blind.region().stream().map(in -> range(rig, in)).toArray(CountRange[]::new));
      } else if (fault instanceof InjectedFault.Slow late) {
        slowed = new SlowLine(late.delayNanos(), 2 * rig.timing().scanNanos());
      } else if (fault instanceof InjectedFault.Silent) {
        silenced = true;
      }
    }

    blindRegions = regions.toArray(new CountRange[0][]);
    silent = silenced;
    slow = slowed;
    tripped = !silent;
  }

  @Override
  public void step(int[] counts, long nowNanos) {
    channel.step(readings.read(counts, nowNanos), nowNanos);
    // A channel holds a trip for a while after its cause has gone. If the blind region hid the
    // trip, that hold must stay hidden too once the signals have left the region.
    blinded = inBlindRegion(counts) || (blinded && channel.tripped() && !hasCause.getAsBoolean());
    boolean line = channel.tripped() && !(blinded && channel.valid()) && !silent;
    tripped = slow == null ? line : slow.step(line, nowNanos);
  }

  @Override
  public boolean tripped() {
    return tripped;
  }

  @Override
  public boolean valid() {
    return channel.valid();
  }

  @Override
  public boolean functionTripped(int index) {
    return channel.functionTripped(index);
  }

  @Override
  public int[] readings() {
    return readings.latest();
  }

  private boolean inBlindRegion(int[] counts) {
    for (CountRange[] region : blindRegions) {
      boolean inside = true;
      for (CountRange range : region) {
        inside &= counts[range.signal()] >= range.low() && counts[range.signal()] <= range.high();
      }
      if (inside) {
        return true;
      }
    }
    return false;
  }

  private static CountRange range(Rig rig, InjectedFault.Interval interval) {
    Signal signal = rig.signals().get(interval.signal());
    return new CountRange(
        interval.signal(), signal.toCount(interval.low()), signal.toCount(interval.high()));
  }
}
