package org.divmon.internal.monitor.deviation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;

/** Two channels that scan one signal at their own moments, with seeded noise, jitter and loss. */
final class TwoSensors {
  static final double LIMIT = 0.32;
  private static final double SECONDS = 20;
  private static final double BATCH_SECONDS = 0.1;

  final Random random;
  String scan = "10ms";
  String signal = "range = [0, 16]";
  double noiseOfA;
  double noiseOfB;
  double lossProbability;
  IntPredicate lostBatch = batch -> false;

  /** How much later than the truth B's scans are taken to be. */
  double clockErrorSeconds;

  private Rig rig;
  private List<ChannelScan> a;
  private List<ChannelScan> b;

  TwoSensors(long seed) {
    random = new Random(seed * 7919);
    clockErrorSeconds = random.nextDouble(-0.2, 0.2);
  }

  /** Scans what each sensor gives at each time in seconds. */
  TwoSensors read(DoubleUnaryOperator atA, DoubleUnaryOperator atB) {
    rig = RigFile.parse("name = 'r'\nscan = '%s'\n[signal.p]\n%s".formatted(scan, signal)).rig();
    a = scans(atA, noiseOfA, 0);
    b = scans(atB, noiseOfB, clockErrorSeconds);
    return this;
  }

  /** The times, half a second apart, at which something holds of the readings so far. */
  List<Double> when(Predicate<Comparison> test) {
    List<Double> times = new ArrayList<>();
    for (double now = 2; now <= SECONDS; now += 0.5) {
      List<ChannelScan> ofA = until(a, now);
      List<ChannelScan> ofB = until(b, now);
      if (!ofA.isEmpty() && !ofB.isEmpty() && test.test(new Comparison(rig, 0, LIMIT, ofA, ofB))) {
        times.add(now);
      }
    }
    return times;
  }

  private List<ChannelScan> scans(DoubleUnaryOperator sensor, double noise, double errorSeconds) {
    double period = rig.timing().scanNanos() / 1e9;
    List<ChannelScan> scans = new ArrayList<>();
    int batch = -1;
    boolean lost = false;
    for (double due = random.nextDouble(period); due < SECONDS; due += period) {
      if ((int) (due / BATCH_SECONDS) != batch) {
        batch = (int) (due / BATCH_SECONDS);
        lost = lostBatch.test(batch) || random.nextDouble() < lossProbability;
      }
      double began = due + random.nextDouble(period / 2);
      double sampled = began + random.nextDouble(Math.min(period / 5, 0.002));
      double value = sensor.applyAsDouble(sampled) + noise * random.nextGaussian();
      if (!lost) {
        int[] counts = {rig.signals().get(0).toCount(value)};
        scans.add(
            new ChannelScan(
                (long) ((began + errorSeconds) * 1e9), counts, false, true, new BitSet()));
      }
    }
    return scans;
  }

  private static List<ChannelScan> until(List<ChannelScan> scans, double seconds) {
    return scans.stream().takeWhile(it -> it.nanos() <= (seconds - BATCH_SECONDS) * 1e9).toList();
  }
}
