package org.divmon.internal.monitor.capture;

import java.time.LocalDateTime;
import java.util.List;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Edge;
import org.jspecify.annotations.Nullable;

/**
 * The readings and lines from before a finding until after it. All times count from the moment at
 * which the trip fell due (of several rises, the one that failed), or else from the finding's
 * start, and are negative before it. Signals and trip functions are those of the rig, in its order.
 *
 * @param a channel A's scans in order; a gap of several scan periods is readings that were lost
 * @param plant the true values, in replay and campaigns; otherwise empty. Each holds until the
 *     next.
 * @param witness the channel whose readings showed the demand; null if something else did
 * @param lines the marker, both trip lines and the relay as the judge saw them, at each change
 * @param clock the time of day at time 0, as the trace gives it, or in UTC by the monitor's clock;
 *     null if unknown. Its date is 1 January 1970 if the trace has none, or an ambiguous one.
 */
public record Capture(
    List<ChannelScan> a,
    List<ChannelScan> b,
    List<TrueValues> plant,
    @Nullable Side witness,
    List<Edge> lines,
    @Nullable LocalDateTime clock) {
  /** The plant's value of each signal at one time; NaN for one that is not known. */
  @SuppressWarnings("ArrayRecordComponent") // They are many, and are never compared.
  public record TrueValues(long nanos, double[] values) {}

  public Capture {
    a = List.copyOf(a);
    b = List.copyOf(b);
    plant = List.copyOf(plant);
    lines = List.copyOf(lines);
  }

  public List<ChannelScan> scans(Side side) {
    return side == Side.A ? a : b;
  }

  /**
   * Whether it holds values of a signal. Programs are sent even those that no trip function uses.
   */
  public boolean holds(Rig rig, int signal) {
    return rig.uses(signal) || plant.stream().anyMatch(row -> !Double.isNaN(row.values()[signal]));
  }

  /**
   * Whether a user's program said that this demand was due. The built-in reference names a
   * function.
   */
  public boolean dueByProgram(Finding finding) {
    return !plant.isEmpty()
        && finding instanceof Finding.Demand demand
        && demand.function() == null;
  }

  public boolean hasReadings() {
    return !a.isEmpty() || !b.isEmpty();
  }
}
