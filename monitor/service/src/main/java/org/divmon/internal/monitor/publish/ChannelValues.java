package org.divmon.internal.monitor.publish;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.jspecify.annotations.Nullable;

/**
 * What both channels read now.
 *
 * @param a channel A's scan at the latest moment for which both are known, or else its latest; null
 *     if it has none that is fresh
 * @param deviating the signals that have an active alarm of deviation
 */
public record ChannelValues(
    Rig rig,
    long epochMillis,
    @Nullable ChannelScan a,
    @Nullable ChannelScan b,
    List<String> deviating)
    implements LiveState {
  @Override
  public String rigName() {
    return rig.name();
  }

  public boolean fresh(Side side) {
    return (side == Side.A ? a : b) != null;
  }

  /** The reading of the signal at this index; null if it is bad or stale. */
  public @Nullable Number reading(Side side, int signal) {
    ChannelScan scan = side == Side.A ? a : b;
    return scan == null ? null : rounded(rig.signals().get(signal), scan.value(rig, signal));
  }

  /** A value with no more decimals than tell its converter's steps apart; null for NaN. */
  public static @Nullable Number rounded(Signal signal, double value) {
    if (Double.isNaN(value)) {
      return null;
    }
    if (signal.contact()) {
      return Math.round(value);
    }
    return rounded(value, signal.step());
  }

  /** A value with just enough decimals to show a step of this size. */
  public static double rounded(double value, double step) {
    int decimals = (int) Math.max(0, Math.ceil(-Math.log10(step)));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
  }

  @Override
  public Message message() {
    Map<String, Object> fresh = new LinkedHashMap<>();
    fresh.put("a", fresh(Side.A) ? 1 : 0);
    fresh.put("b", fresh(Side.B) ? 1 : 0);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("timestamp", Timestamps.format(epochMillis));
    fields.put("rig", rigName());
    fields.put("a", readings(Side.A));
    fields.put("b", readings(Side.B));
    fields.put("fresh", fresh);
    fields.put("deviating", deviating);
    return new Message(new Topics(rigName()).values(), Json.compact(fields), false);
  }

  private Map<String, @Nullable Object> readings(Side side) {
    Map<String, @Nullable Object> readings = new LinkedHashMap<>();
    for (int signal = 0; signal < rig.signals().size(); signal++) {
      readings.put(rig.signals().get(signal).name(), reading(side, signal));
    }
    return readings;
  }
}
