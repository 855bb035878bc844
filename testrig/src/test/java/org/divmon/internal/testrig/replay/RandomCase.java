package org.divmon.internal.testrig.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.fault.InjectedFaults;

/**
 * A seeded rig file with every kind of trip and option, and a trace that stays close to its limits.
 */
final class RandomCase {
  private static final int ANALOGUE = 3;

  final Rig rig;
  final List<double[]> rows = new ArrayList<>();
  private final long seed;
  private final SplittableRandom random;
  private final int scanMillis;
  private final double low;
  private final double span;
  private String toml = "";

  RandomCase(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    scanMillis = (int) pick(1, 7, 10, 10, 50);
    low = pick(0, 0, -40, 500, -0.001);
    span = pick(1, 16, 200, 3e7);
    rig = acceptedRig();
    double[] row = new double[1 + rig.signals().size()];
    for (int i = 0; i < rig.signals().size(); i++) {
      row[1 + i] = i < ANALOGUE ? low + span / 2 : 1;
    }
    for (int i = 0; i < 120; i++) {
      row = nextRow(row, i == 0);
      rows.add(row);
    }
  }

  ScanSamples samples() {
    return new Sampler(rig, new ListedRows(rows));
  }

  InjectedFaults faults() {
    List<String> texts = new ArrayList<>();
    for (String side : List.of("a:", "b:")) {
      Signal signal = rig.signals().get(rig.trips().get(0).condition().signals().get(0));
      String name = signal.name();
      String kind = signal.contact() ? "stuck" : "offset";
      double middle = (signal.low() + signal.high()) / 2;
      switch (random.nextInt(9)) {
        case 0 -> texts.add(side + "silent");
        case 1 -> texts.add(side + "slow:" + random.nextInt(80 * scanMillis) + "ms");
        case 2 -> texts.add(side + "stuck:" + name);
        case 3 -> texts.add(side + kind + ":" + name + ":" + (signal.contact() ? "0" : span / 5));
        case 4 -> texts.add(side + "blind:" + name + ":.." + middle);
        case 5 -> texts.add(side + "dropout:" + name + (random.nextBoolean() ? "" : ":0.01"));
        default -> {}
      }
    }
    return InjectedFaults.parse(texts, rig);
  }

  @Override
  public String toString() {
    return "seed " + seed + "\n" + toml;
  }

  private Rig acceptedRig() {
    while (true) {
      StringBuilder text = new StringBuilder("name = 'r'\n");
      text.append("scan = '" + scanMillis + "ms'\ndeadline = " + time(1, 12));
      text.append("\nrearm = " + time(1, 60) + "\ntiming.hold = " + time(2, 15) + "\n");
      for (int i = 0; i < ANALOGUE; i++) {
        text.append("signal.s" + i + " = { range = [" + low + ", " + (low + span) + "], ");
        text.append("bits = " + (int) pick(6, 10, 16, 16, 24) + " }\n");
      }
      text.append("signal.c0.kind = 'contact'\nsignal.c1.kind = 'contact'\n");
      for (int i = random.nextInt(3); i >= 0; i--) {
        text.append("trip.t" + i + " = { " + condition("above", "below", "rises", "falls", "open"));
        text.append(random.nextBoolean() ? ", delay = " + time(0, 12) : "");
        if (random.nextInt(3) == 0) {
          text.append(", permissive = { " + condition("above", "below", "open", "closed") + " }");
        }
        text.append(" }\n");
      }
      toml = text.toString();
      try {
        return RigFile.parse(toml).rig();
      } catch (InputException tooCoarse) {
        if (!String.valueOf(tooCoarse.getMessage()).contains("converter steps")) {
          throw tooCoarse;
        }
      }
    }
  }

  private String condition(String... senses) {
    String sense = senses[random.nextInt(senses.length)];
    boolean several = random.nextInt(3) == 0;
    if (sense.equals("open") || sense.equals("closed")) {
      String watched =
          several ? "signals = ['c0', 'c1'], vote = " + random.nextInt(1, 3) : "signal = 'c0'";
      return watched + ", " + sense + " = true";
    }
    String text =
        several
            ? "signals = ['s0', 's1', 's2'], vote = " + random.nextInt(1, 4)
            : "signal = 's" + random.nextInt(ANALOGUE) + "'";
    double scale = span;
    double share = random.nextDouble(0.1, 0.4);
    if (sense.equals("rises") || sense.equals("falls")) {
      int windowMillis = scanMillis * random.nextInt(1, 25);
      scale = span * 1000 / windowMillis;
      text += ", window = '" + windowMillis + "ms', " + sense + " = " + share * scale;
    } else {
      text += ", " + sense + " = " + (low + span * (sense.equals("above") ? 1 - share : share));
    }
    return text
        + (", hysteresis = " + scale * pick(0, 0, 1e-5, 0.03))
        + (", tolerance = " + scale * pick(0, 0, 1e-5, 0.02));
  }

  private double[] nextRow(double[] before, boolean first) {
    double[] row = before.clone();
    row[0] += first ? 0 : scanMillis * pick(0.3, 1, 1, 1, 2.5, 4, 15, 30, 90, 200);
    TripFunction trip = rig.trips().get(random.nextInt(rig.trips().size()));
    Condition aim =
        trip.permissive() != null && random.nextInt(3) == 0 ? trip.permissive() : trip.condition();
    boolean calm = random.nextInt(3) == 0;
    for (int i = 0; i < rig.signals().size(); i++) {
      if (calm || Double.isNaN(row[1 + i])) {
        row[1 + i] = i < ANALOGUE ? low + span / 2 : 1;
      } else if (aim.signals().contains(i) && random.nextInt(5) > 0) {
        row[1 + i] = i < ANALOGUE ? near(aim, rig.signals().get(i), row[1 + i]) : pick(0, 0, 1);
      } else if (random.nextInt(150) == 0) {
        row[1 + i] = Double.NaN;
      }
    }
    return row;
  }

  private double near(Condition aim, Signal signal, double before) {
    double limit =
        aim.setpoint() + pick(0, 1, -1) * aim.tolerance() + pick(0, 0, 1, -1) * aim.hysteresis();
    double change = limit * (double) aim.windowNanos() / 1e9;
    double value =
        switch (aim.sense()) {
          case RISES -> before + change;
          case FALLS -> before - change;
          default -> limit;
        };
    return value + pick(0, 0, signal.step(), 3 * signal.step(), span) * random.nextDouble(-1, 1);
  }

  private String time(int leastScans, int mostScans) {
    return "'" + random.nextInt(leastScans * scanMillis, mostScans * scanMillis) + "ms'";
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
