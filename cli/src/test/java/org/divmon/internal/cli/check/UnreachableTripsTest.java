package org.divmon.internal.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Condition;
import org.divmon.internal.common.rig.Condition.Sense;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rig.TripFunction;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

/** Holds the analysis against a real channel, on signals so coarse that a search finds any trip. */
class UnreachableTripsTest {
  private static final Rig SIGNALS =
      RigFile.parse(
              """
              name = 'x'
              scan = '1s'
              signal.p = { range = [0, 15], bits = 4 }
              signal.q = { range = [0, 15], bits = 4 }
              """)
          .rig();
  private static final long SECOND = 1_000_000_000;

  @Test
  void aFunctionSaidNeverToTripDoesNotAndOneWithNoWarningDoes() {
    int never = 0;
    int sound = 0;
    for (int seed = 0; seed < 600; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      TripFunction trip =
          new TripFunction(
              "t",
              condition(random, 4),
              random.nextInt(4) == 0 ? null : condition(random, 2),
              random.nextInt(8) * SECOND / 2);
      Rig rig = new Rig("x", SIGNALS.timing(), 0.99, SIGNALS.signals(), List.of(trip));
      String warning = UnreachableTrips.warning(rig, trip).orElse("");
      if (warning.contains("can never trip")) {
        never++;
        assertThat(trips(rig, random, 20_000)).as("%s", trip).isFalse();
      } else if (warning.isEmpty()) {
        sound++;
        assertThat(trips(rig, random, 2_000_000)).as("%s", trip).isTrue();
      }
    }
    assertThat(List.of(never, sound)).allMatch(count -> count > 60);
  }

  private static Condition condition(SplittableRandom random, int senses) {
    Sense sense =
        List.of(Sense.ABOVE, Sense.BELOW, Sense.RISES, Sense.FALLS).get(random.nextInt(senses));
    List<Integer> signals = random.nextInt(3) == 0 ? List.of(0, 1) : List.of(0);
    int window = sense == Sense.RISES || sense == Sense.FALLS ? random.nextInt(1, 4) : 0;
    double scale = Math.max(1, window);
    return new Condition(
        signals,
        random.nextInt(signals.size()) + 1,
        sense,
        random.nextDouble(window == 0 ? 3 : 5, 12) / scale,
        window * SECOND,
        random.nextInt(3) / scale,
        0);
  }

  /** Plays jumps, rests and ramps, from the ends of the range and from anywhere. */
  private static boolean trips(Rig rig, SplittableRandom random, int scans) {
    Channel channel = new ChannelA(rig);
    Signal signal = rig.signals().get(0);
    double[] values = new double[2];
    double[] slopes = new double[2];
    int[] counts = new int[2];
    for (int scan = 0; scan < scans; scan++) {
      for (int at = 0; at < values.length; at++) {
        values[at] += slopes[at];
        if (random.nextInt(4) == 0) {
          values[at] = random.nextBoolean() ? 15 * random.nextInt(2) : random.nextInt(16);
          slopes[at] = random.nextBoolean() ? 0 : random.nextDouble(-8, 8);
        }
      }
      values[1] = scan / 100 % 2 == 0 ? values[0] : values[1];
      Arrays.setAll(counts, at -> signal.toCount(values[at]));
      channel.step(counts, scan * SECOND);
      if (channel.functionTripped(0)) {
        return true;
      }
    }
    return false;
  }
}
