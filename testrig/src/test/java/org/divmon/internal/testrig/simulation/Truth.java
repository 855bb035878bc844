package org.divmon.internal.testrig.simulation;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;

/**
 * What really happened, tick by tick. A tick is one scan of the voter; ranges exclude their end.
 */
final class Truth {
  static final long TICK_NANOS = 2_000_000;
  static final int SECOND = 500;
  static final int SCAN = 5;
  static final int DEADLINE = 50;
  static final int REARM = 150;
  static final int HOLD = 50;
  static final int SUPERVISION = 50;
  static final int FEEDBACK = 25;
  static final int WATCHDOG = 125;
  static final int BYPASS = 600;
  static final int RELAY_TRAVEL = 4;

  static final Rig RIG =
      RigFile.parse(
              """
          name = "r"
          scan = "10ms"
          deadline = "100ms"
          rearm = "300ms"
          signal.pressure.range = [0, 20]
          trip.high = { signal = "pressure", above = 10 }
          [timing]
          voter_scan = "2ms"
          hold = "100ms"
          supervision = "100ms"
          feedback = "50ms"
          watchdog = "250ms"
          bypass = "1200ms"
          """)
          .rig();

  private final Map<Fact, BitSet> facts = new EnumMap<>(Fact.class);

  Truth() {
    for (Fact fact : Fact.values()) {
      facts.put(fact, new BitSet());
    }
  }

  void set(Fact fact, int tick, boolean so) {
    if (so != at(fact, tick)) {
      facts.get(fact).flip(tick);
    }
  }

  void setFor(Fact fact, int from, int ticks) {
    facts.get(fact).set(from, from + ticks);
  }

  boolean at(Fact fact, int tick) {
    return tick >= 0 && facts.get(fact).get(tick);
  }

  boolean ever(Fact fact, int from, int until) {
    int first = facts.get(fact).nextSetBit(Math.max(0, from));
    return first >= 0 && first < until;
  }

  boolean always(Fact fact, int from, int until) {
    return from >= 0 && facts.get(fact).nextClearBit(from) >= until;
  }

  /** The ticks at which the marker rises. */
  List<Integer> rises(int from, int until) {
    return starts(Fact.MARKER, from, until).boxed().toList();
  }

  /** Whether one boot of the voter scanned all the while, and the journal has its events. */
  boolean watched(int from, int until) {
    return always(Fact.VOTER_SCANNED, from, until)
        && !ever(Fact.VOTER_BOOTED, from, until)
        && !ever(Fact.UNREPORTED, from, until);
  }

  /** How often the voter's events start again, break off, or carry on after a hold-up or a loss. */
  int breaks(int from, int until) {
    return count(Fact.VOTER_BOOTED, from, until)
        + (int) ends(Fact.VOTER_FROZEN, from, until).count()
        + (int) starts(Fact.UNREPORTED, from, until).count()
        + (int) ends(Fact.UNREPORTED, from, until).count();
  }

  private IntStream ends(Fact fact, int from, int until) {
    return IntStream.range(from, until).filter(tick -> !at(fact, tick) && at(fact, tick - 1));
  }

  private IntStream starts(Fact fact, int from, int until) {
    return IntStream.range(from, until).filter(tick -> at(fact, tick) && !at(fact, tick - 1));
  }

  int count(Fact fact, int from, int until) {
    return facts.get(fact).get(from, until).cardinality();
  }
}
