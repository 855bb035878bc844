package org.divmon.internal.testrig.simulation;

import static org.divmon.internal.testrig.simulation.Truth.DEADLINE;
import static org.divmon.internal.testrig.simulation.Truth.HOLD;
import static org.divmon.internal.testrig.simulation.Truth.REARM;
import static org.divmon.internal.testrig.simulation.Truth.SCAN;
import static org.divmon.internal.testrig.simulation.Truth.SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.divmon.internal.testrig.fault.InjectedFaults;

/**
 * One seed's demands and mishaps. What is due is worked out here, without the product's reference
 * logic.
 */
final class Scenario {
  /**
   * The ticks from the first rise of the marker until the demand has been over for the rearm time.
   */
  record Episode(int from, int until) {
    boolean holds(int tick) {
      return tick >= from && tick < until;
    }
  }

  /** After this tick nothing goes wrong, and no demand starts. */
  static final int CALM = 14 * SECOND;

  static final int END = CALM + 3 * SECOND;
  static final InjectedFaults FAULTS =
      InjectedFaults.parse(
          List.of("a:blind:pressure:13..15", "b:blind:pressure:14..16"), Truth.RIG);

  private static final double NORMAL = 5;
  private static final double SEEN_BY_BOTH = 12;

  final Truth truth = new Truth();
  final List<Episode> episodes = new ArrayList<>();
  final long outboxBytes;

  /**
   * The channels' own events decide no outcome but double the work, so most seeds leave them out.
   */
  final boolean channelsReport;

  private final double[] pressure = new double[END];
  private final Random random;

  /** Second demands have a stream of their own, so that they change no seed's mishaps. */
  Scenario(Random random, SplittableRandom secondDemands) {
    this.random = random;
    Arrays.fill(pressure, NORMAL);
    channelsReport = random.nextInt(5) == 0;
    outboxBytes = random.nextInt(3) == 0 ? between(1500, 8000) : 1 << 20;
    for (int tick = between(20, 200); tick < CALM; ) {
      tick = transientAt(tick) + REARM + between(2, 120);
    }
    for (int tick = 0; tick < END; tick += between(4, 40)) {
      truth.setFor(Fact.RESET, tick, 2);
    }
    mishap(Fact.RESET, 100, 800);
    for (Fact.Of channel : Fact.Of.values()) {
      mishap(channel.key, 20, 1000);
      mishap(channel.down, 1, 400);
      mishap(channel.frozen, 5, 120);
      mishap(channel.badReading, 5, 150);
      mishap(channel.readsHigh, 5, 200);
    }
    mishap(Fact.VOTER_DOWN, 1, 300);
    mishap(Fact.VOTER_DOWN, 1, 30);
    mishap(Fact.VOTER_FROZEN, 5, 200);
    mishap(Fact.VOTER_FROZEN, 5, 60);
    mishap(Fact.VOTER_FROZEN, 1, 25);
    mishap(Fact.WELDED, 100, 900);
    mishap(Fact.COIL_CUT, 10, 200);
    mishap(Fact.MONITOR_DOWN, 1, 1500);
    mishap(Fact.MONITOR_DOWN, 1, 20);
    mishap(Fact.BROKER_DOWN, 10, 1500);
    mishap(Fact.BAD_NETWORK, 500, 4000);
    mishap(Fact.DISK_FULL, 100, 2000);
    mishap(Fact.CLOCKS_WRONG, 10, 2000);
    addMissedSecondDemands(secondDemands);
  }

  double pressure(int tick) {
    return tick < END ? pressure[tick] : NORMAL;
  }

  /** What a channel's sensor says. */
  double reading(Fact.Of channel, int tick) {
    if (truth.at(channel.badReading, tick)) {
      return Double.NaN;
    }
    return truth.at(channel.readsHigh, tick) ? SEEN_BY_BOTH : pressure(tick);
  }

  /** Whether a channel should trip on this tick's pressure, in spite of its blind region. */
  boolean visible(Fact.Of channel, int tick) {
    double blindFrom = channel == Fact.Of.A ? 13 : 14;
    return pressure(tick) > 10 && (pressure(tick) < blindFrom || pressure(tick) > blindFrom + 2);
  }

  /**
   * Whether the plant's record of a demand can be paired with the voter's. It must have arrived,
   * and a boot that ends before the network recovers may leave nothing to align its clock by.
   */
  boolean comparable(Episode episode) {
    int from = episode.from();
    return truth.at(Fact.PLANT_REPORTED, from)
        && !(truth.ever(Fact.VOTER_DOWN, from, END)
            && Stream.of(Fact.BAD_NETWORK, Fact.BROKER_DOWN, Fact.MONITOR_DOWN)
                .anyMatch(it -> truth.ever(it, from - SECOND, episode.until())));
  }

  /** Adds a transient, and returns the tick from which a trip is no longer permitted. */
  private int transientAt(int start) {
    if (random.nextInt(10) == 0) {
      return pulse(start, false);
    }
    int end = pulse(start, true);
    if (random.nextInt(12) == 0) {
      truth.setFor(Fact.DOUBT, start, end - start);
    }
    if (random.nextInt(5) == 0) {
      end = pulse(end + between(1, REARM - 2), true);
    }
    episodes.add(new Episode(start, end + REARM));
    return end;
  }

  private int pulse(int start, boolean marked) {
    int ticks = random.nextInt(8) == 0 ? between(3 * SCAN, DEADLINE) : between(DEADLINE, 120);
    double level = random.nextBoolean() ? SEEN_BY_BOTH : 13.5 + random.nextInt(3);
    Arrays.fill(pressure, start, start + ticks, level);
    if (random.nextInt(3) == 0) {
      // It leaves the blind region, on either side of the deadline.
      Arrays.fill(pressure, start + random.nextInt(ticks), start + ticks, SEEN_BY_BOTH);
    }
    if (marked) {
      truth.setFor(Fact.MARKER, start, ticks);
    }
    truth.setFor(Fact.PERMIT, start, ticks + HOLD + SCAN);
    return start + ticks + HOLD + SCAN;
  }

  /** Follows some demands with one that a channel is blind to, at times within the hold time. */
  private void addMissedSecondDemands(SplittableRandom draws) {
    for (Episode episode : episodes) {
      if (draws.nextInt(6) == 0 && episode.until() < CALM) {
        int start = episode.until() - REARM + draws.nextInt(-HOLD, 40);
        int ticks = draws.nextInt(DEADLINE, 80);
        Arrays.fill(pressure, start, start + ticks, 13.5 + draws.nextInt(3));
        truth.setFor(Fact.MARKER, start, ticks);
        truth.setFor(Fact.PERMIT, start, ticks + HOLD + SCAN);
      }
    }
    episodes.clear();
    for (int tick = 0; tick < END; tick++) {
      if (truth.at(Fact.MARKER, tick)) {
        int from = tick;
        while (truth.ever(Fact.PERMIT, tick, tick + REARM)) {
          tick++;
        }
        episodes.add(new Episode(from, tick + REARM));
      }
    }
  }

  /** Adds mishaps of one kind. Half the seeds get none, so that no kind always masks another. */
  private void mishap(Fact fact, int shortest, int longest) {
    for (int times = random.nextBoolean() ? between(1, 3) : 0; times > 0; times--) {
      int from = random.nextInt(CALM);
      if (random.nextBoolean()) {
        from = Math.max(0, episodes.get(random.nextInt(episodes.size())).from() + between(-60, 60));
      }
      truth.setFor(fact, from, Math.max(0, Math.min(between(shortest, longest), CALM - from)));
    }
  }

  private int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }
}
