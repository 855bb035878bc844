package org.divmon.internal.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.board.wiringfile.Wiring;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.link.DeviationLimits;
import org.divmon.internal.common.link.Witnesses;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.rigfile.RigFile;

/**
 * Finds the settings under which the channels' readings tell the monitor little. A trip is due from
 * a tolerance past its setpoint, and permitted from a tolerance short of it (R1, R2). So sensors
 * that differ by more than two tolerances can turn a demand into a dispute.
 */
final class PoorWitness {
  /** A rig file is refused with less than one step, which covers only the converter's rounding. */
  private static final double FEWEST_STEPS = 2;

  private final RigFile file;
  private final Rig rig;
  private final Wiring wiring;
  private final DeviationLimits limits;
  private final List<String> warnings = new ArrayList<>();

  private PoorWitness(RigFile file) {
    this.file = file;
    rig = file.rig();
    wiring = Wiring.read(file);
    limits = DeviationLimits.read(file);
  }

  static List<String> warnings(RigFile file) {
    PoorWitness poor = new PoorWitness(file);
    if (Witnesses.read(file).hardware() == DemandWitness.READINGS) {
      file.rig().trips().forEach(poor::checkTrip);
    }
    for (int index = 0; index < file.rig().signals().size(); index++) {
      poor.checkDeviation(index);
    }
    return poor.warnings;
  }

  private void checkTrip(TripFunction trip) {
    String name = "trip \"" + trip.name() + "\"";
    checkTolerance(name, trip.condition());
    Condition permissive = trip.permissive();
    if (permissive != null) {
      checkTolerance("the permissive of " + name, permissive);
    }
  }

  private void checkTolerance(String subject, Condition condition) {
    for (int index : condition.signals()) {
      String weakness = rig.signals().get(index).contact() ? "" : weakness(condition, index);
      if (!weakness.isEmpty()) {
        warnings.add(
            subject
                + " "
                + weakness
                + ", and the readings are the witness: healthy sensors that differ near the setpoint will give disputes, which count against a channel; let \"tolerance\" cover a sensor's error and noise");
        return;
      }
    }
  }

  /** Why a tolerance is too small for one of its signals; empty if it is not. */
  private String weakness(Condition condition, int index) {
    boolean rate = condition.windowNanos() > 0;
    double stepError = converterStep(index) * (rate ? 2e9 / condition.windowNanos() : 1);
    if (condition.tolerance() == 0) {
      return "has no tolerance";
    }
    if (condition.tolerance() < FEWEST_STEPS * stepError) {
      return "has a tolerance that covers little more than the converters' steps";
    }
    if (!rate && limitIsGiven(index) && limits.of(index) > 2 * condition.tolerance()) {
      return "has a tolerance of less than half the \"deviation\" that is allowed for \""
          + rig.signals().get(index).name()
          + "\"";
    }
    return "";
  }

  private void checkDeviation(int index) {
    Signal signal = rig.signals().get(index);
    if (limitIsGiven(index) && limits.of(index) >= signal.high() - signal.low()) {
      warnings.add(
          "signal \""
              + signal.name()
              + "\" can never raise a deviation alarm: its \"deviation\" is as wide as its range, so a stuck sensor goes unnoticed until a demand");
    }
  }

  private boolean limitIsGiven(int index) {
    return file.top().section("signal").section(rig.signals().get(index).name()).has("deviation");
  }

  /** The coarser of the two channels' converters, in the signal's unit; 0 if none is wired. */
  private double converterStep(int index) {
    return Stream.of(Role.CHANNEL_A, Role.CHANNEL_B)
        .flatMap(role -> wiring.written(role).stream())
        .flatMap(board -> Stream.ofNullable(board.analogues().get(index)))
        .mapToDouble(Analogue::converterStep)
        .max()
        .orElse(0);
  }
}
