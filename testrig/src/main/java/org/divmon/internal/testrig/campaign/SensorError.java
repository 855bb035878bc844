package org.divmon.internal.testrig.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.Section;
import org.divmon.internal.testrig.fault.InjectedFault;

/**
 * The errors of one channel's sensor for one signal. They are injected as faults, so that {@code
 * replay --inject} can reproduce them.
 *
 * @param calibration an offset, drawn once for each stimulus
 * @param noise the standard deviation of what is added in each scan
 */
record SensorError(Side side, int signal, Distribution calibration, double noise) {
  /** Reads {@code [profile.sensor.*]}, in order of name. */
  static List<SensorError> read(Rig rig, Section sensors) {
    List<SensorError> errors = new ArrayList<>();
    for (String name : sensors.keys().stream().sorted().toList()) {
      Section both = sensors.section(name).allow("calibration", "noise", "a", "b");
      int signal = SharedColumn.signal(rig, sensors, name, name);
      if (rig.signals().get(signal).contact()) {
        throw both.error("a contact has no noise or calibration error");
      }
      for (Side side : Side.values()) {
        Section own = both.section(label(side)).allow("calibration", "noise");
        Section offset = own.has("calibration") ? own : both;
        Section noisy = own.has("noise") ? own : both;
        double noise = noisy.optionalNumber("noise").orElse(0);
        if (noise < 0 || noise > 1e100) {
          throw noisy.error("noise", "\"noise\" is a standard deviation, from 0 to 1e100");
        }
        errors.add(
            new SensorError(
                side,
                signal,
                offset.has("calibration")
                    ? Distribution.ofNumber(offset, "calibration")
                    : Distribution.constant(0),
                noise));
      }
    }
    return List.copyOf(errors);
  }

  void draw(UniformRandomProvider random, List<InjectedFault> faults) {
    double offset = calibration.draw(random);
    if (offset != 0) {
      faults.add(new InjectedFault.Offset(side, signal, offset));
    }
    if (noise > 0) {
      faults.add(new InjectedFault.Noise(side, signal, noise, random.nextLong() >>> 1));
    }
  }

  String text(Rig rig) {
    return "sensor %s of %s: calibration %s noise %s"
        .formatted(
            rig.signals().get(signal).name(),
            label(side),
            calibration.text(),
            InjectedFault.plain(noise));
  }

  private static String label(Side side) {
    return side.name().toLowerCase(Locale.ROOT);
  }
}
