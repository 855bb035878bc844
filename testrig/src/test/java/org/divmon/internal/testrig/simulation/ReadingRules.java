package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.testrig.simulation.Truth.DEADLINE;
import static org.divmon.internal.testrig.simulation.Truth.FEEDBACK;
import static org.divmon.internal.testrig.simulation.Truth.HOLD;
import static org.divmon.internal.testrig.simulation.Truth.REARM;
import static org.divmon.internal.testrig.simulation.Truth.SCAN;
import static org.divmon.internal.testrig.simulation.Truth.SECOND;
import static org.divmon.internal.testrig.simulation.Truth.SUPERVISION;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Spurious;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;

/** Holds what the readings witness has found against what really happened (E9). */
final class ReadingRules {
  /** The channels see a step up to a scan late, and may each have skipped a few. */
  private static final int LATE = 3 * SCAN;

  /** How far from its true time a rise may be placed while no trip has pinned the clocks. */
  private static final int LOOSE = 250 * SECOND / 1000;

  private static final List<Fact.Of> CHANNELS = List.of(Fact.Of.values());

  /** A finding as it stands at the end. An unknown demand has the outcome of that name. */
  private record Found(Finding finding, int tick, Outcome outcome) {
    boolean blames(Fact.Of channel) {
      return outcome == Outcome.BOTH
          || outcome == (channel == Fact.Of.A ? Outcome.A_ONLY : Outcome.B_ONLY);
    }

    boolean judged() {
      return finding instanceof Demand && outcome.counted();
    }
  }

  /** Ticks that may be one episode, however the clocks are placed; the end is left out. */
  private record Stretch(int from, int until) {}

  private final Scenario scenario;
  private final Truth truth;
  private final ReadingFaults faults;
  private final SimulatedNetwork network;
  private final Tally tally;
  private final Topics topics = new Topics(Truth.RIG.name());
  private final Map<String, Integer> failurePublished = new HashMap<>();
  private final List<Found> found = new ArrayList<>();
  private int published;

  ReadingRules(Scenario scenario, ReadingFaults faults, SimulatedNetwork network, Tally tally) {
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.faults = faults;
    this.network = network;
    this.tally = tally;
  }

  void notePublished(int tick) {
    while (published < network.published.size()) {
      Message message = network.published.get(published++);
      if (message.topic().equals(topics.demand()) || message.topic().equals(topics.dispute())) {
        Payload payload = Payload.parse(message.payload());
        if (!payload.has("outcome") || payload.name("outcome").matches("._only|both")) {
          failurePublished.putIfAbsent(payload.name("id"), tick);
        }
      }
    }
  }

  void check() {
    read();
    for (Stretch stretch : stretches()) {
      List<Found> own =
          found.stream().filter(it -> it.tick >= stretch.from && it.tick < stretch.until).toList();
      found.removeAll(own);
      own.forEach(it -> checkFinding(it, stretch, own));
      List<Integer> rises = rises(stretch.from, stretch.until);
      rises.forEach(rise -> checkRise(rise, own));
      checkCount(stretch, own);
    }
    assertThat(found).as("findings far from any trip").allMatch(it -> !it.outcome.counted());
  }

  private void read() {
    Map<String, Found> latest = new LinkedHashMap<>();
    for (StoredSet set : network.journal.sets()) {
      assertThat(set.key().basis().witness()).isEqualTo(DemandWitness.READINGS);
      for (StoredFinding entry : network.journal.set(set.key()).after(0, Integer.MAX_VALUE)) {
        Finding finding = entry.finding();
        String key = finding.getClass() + finding.id();
        int tick = tick(entry.origin().name(), finding.nanos());
        if (finding instanceof Demand it) {
          latest.put(key, new Found(it, tick, it.outcome()));
        } else if (finding instanceof Dispute it) {
          int first = latest.containsKey(key) ? latest.get(key).tick : tick;
          latest.put(
              key, new Found(it, first, it.overtaken() ? Outcome.INCONCLUSIVE : it.ifReal()));
        } else if (finding instanceof Unknown it) {
          latest.put(
              key, new Found(it, tick, it.count() > 0 ? Outcome.UNKNOWN : Outcome.INCONCLUSIVE));
          assertThat(faults.level)
              .as("%s", it)
              .isIn(ReadingFaults.Level.NETWORK, ReadingFaults.Level.ALL);
        } else if (finding instanceof Spurious it) {
          // Every trip has its cause in the channel's readings, unless a stuck wire lets go of it.
          assertThat(faults.level).as("%s at %s", it, tick).isEqualTo(ReadingFaults.Level.ALL);
          tally.add("spurious");
        }
      }
    }
    found.addAll(latest.values());
    assertThat(network.journal.sets().stream().mapToLong(StoredSet::disputed).sum())
        .as("open disputes in the evidence")
        .isEqualTo(
            found.stream()
                .filter(it -> it.finding instanceof Dispute && it.outcome.counted())
                .count());
  }

  /** What was found and what happened, for whoever looks into one seed. */
  String story() {
    StringBuilder story = new StringBuilder("valid wired: " + faults.validWired + "\n");
    for (StoredSet set : network.journal.sets()) {
      for (StoredFinding entry : network.journal.set(set.key()).after(0, Integer.MAX_VALUE)) {
        story.append(
            "tick "
                + tick(entry.origin().name(), entry.finding().nanos())
                + ": "
                + entry.finding()
                + "\n");
      }
    }
    String before = "";

    for (int tick = 0; tick < Scenario.END; tick++) {
      int at = tick;
      String now =
          faults.sensed(Fact.Of.A, at)
              + " "
              + faults.sensed(Fact.Of.B, at)
              + " "
              + Stream.of(Fact.values())
                  .filter(
                      it ->
                          truth.at(it, at)
                              && !it.name()
                                  .matches(
                                      ".*(SCANNED|PULSE|RESET|WATCHDOG|_REPORTED|MARKER|PERMIT|COIL|POWERED)"))
                  .toList();
      if (!now.equals(before)) {
        story.append("tick " + tick + ": " + now + "\n");
      }
      before = now;
    }
    return story.toString();
  }

  private void checkFinding(Found it, Stretch stretch, List<Found> own) {
    String kind = it.finding.getClass().getSimpleName();
    tally.add(faults.level + " " + kind + " " + it.outcome);
    if (it.finding instanceof Demand && it.outcome == Outcome.OK) {
      checkSuccess(it);
    } else if (it.finding instanceof Demand demand && it.outcome.counted()) {
      boolean excused =
          it.outcome == Outcome.BOTH
              && (demand.outputFailed()
                  ? any(stretch, Fact.WELDED, Fact.VOTER_FROZEN)
                  : any(stretch, Fact.A_KEY, Fact.B_KEY));
      for (Fact.Of channel : CHANNELS) {
        assertThat(!it.blames(channel) || excused || ignoredADemand(channel, it.tick, stretch))
            .as("%s did fail: %s", channel, it)
            .isTrue();
      }
    } else if (it.finding instanceof Dispute dispute && it.outcome.counted()) {
      assertThat(faults.level)
          .as("a healthy rig has no %s", it)
          .isNotEqualTo(ReadingFaults.Level.NONE);
      assertThat(own)
          .as("a dispute takes back a success, and doubles no failure: %s", it)
          .filteredOn(other -> other.judged() && other.finding.id().equals(dispute.id()))
          .noneMatch(
              other ->
                  other.outcome == Outcome.OK
                      || other.outcome == Outcome.BOTH
                      || other.outcome == it.outcome);
    }
  }

  /** Both channels and the relay answered every rise of the episode that either could see. */
  private void checkSuccess(Found it) {
    assertThat(CHANNELS)
        .as("both sensors showed the demand: %s", it)
        .allMatch(
            channel -> ever(it.tick - LATE - SCAN, it.tick + DEADLINE, at -> high(channel, at)));
    int last = it.tick;
    for (int tick = it.tick - LATE; tick < last + HOLD + REARM - 2 * LATE; tick++) {
      int rise = tick;
      last =
          CHANNELS.stream().anyMatch(channel -> high(channel, rise) && scans(channel, rise))
              ? Math.max(last, tick)
              : last;
      if (risesOnASensor(rise)
          && !truth.ever(Fact.VOTER_BOOTED, it.tick, rise + DEADLINE)
          && truth.watched(rise - SCAN, rise + DEADLINE)) {
        for (Fact.Of channel : CHANNELS) {
          assertThat(surelyFailed(channel, rise))
              .as("%s failed at %s: %s", channel, rise, it)
              .isFalse();
        }
        assertThat(relayFailed(rise)).as("the relay failed at %s: %s", rise, it).isFalse();
      }
    }
  }

  /**
   * Whatever the readings or the voter's events can show of a failure is held against the claim.
   */
  private void checkRise(int rise, List<Found> own) {
    boolean read =
        CHANNELS.stream()
            .anyMatch(
                channel ->
                    steadyRise(channel, rise)
                        && faults.delivered(channel, rise - SECOND, rise + 2 * SECOND));
    boolean watched = truth.watched(rise - SUPERVISION, rise + 2 * DEADLINE + SUPERVISION);
    for (Fact.Of channel : CHANNELS) {
      boolean shown = read || (watched && tripsValidly(channel.other(), rise));
      boolean failed = surelyFailed(channel, rise) || (watched && relayFailed(rise));
      // If the relay opened in time, a gap in the voter's record may hide one channel's failure
      // (E4).
      boolean hidden =
          !truth.watched(rise, rise + DEADLINE + LATE)
              && !truth.always(Fact.RELAY_CLOSED, rise, rise + DEADLINE);
      if (shown && failed && !hidden) {
        List<Found> held =
            own.stream()
                .filter(
                    it ->
                        it.blames(channel)
                            || (it.finding instanceof Unknown && it.outcome == Outcome.UNKNOWN))
                .toList();
        assertThat(held).as("%s's failure at %s, among %s", channel, rise, own).isNotEmpty();
        tally.add(read ? "failure read" : "failure on the wires alone");
        checkPrompt(rise, held);
      }
    }
    if (read && truth.always(Fact.VOTER_DOWN, rise - LATE, rise + DEADLINE)) {
      assertThat(own)
          .as("E8: due at %s with no voter", rise)
          .anyMatch(it -> it.outcome == Outcome.UNKNOWN || it.outcome == Outcome.BOTH);
      tally.add("due with no voter");
    }
  }

  private void checkPrompt(int rise, List<Found> held) {
    boolean messagesArrive =
        faults.level == ReadingFaults.Level.NONE || faults.level == ReadingFaults.Level.PLANT;
    if (messagesArrive && scenario.outboxBytes > 8000) {
      int first =
          held.stream().mapToInt(it -> failurePublished.get(it.finding.id())).min().orElseThrow();
      assertThat(first - rise - DEADLINE)
          .as("ticks from the deadline of %s", rise)
          .isLessThan(SECOND * 3 / 2);
    }
  }

  /** Nothing counts twice, and a healthy rig's clean demands all count. */
  private void checkCount(Stretch stretch, List<Found> own) {
    int episodes = 0;
    int last = Integer.MIN_VALUE / 2;
    for (int tick = Math.max(0, stretch.from); tick < stretch.until; tick++) {
      int at = tick;
      if (CHANNELS.stream().anyMatch(channel -> high(channel, at) && scans(channel, at))) {
        episodes += tick - last > REARM ? 1 : 0;
        last = tick;
      }
    }
    long counted = own.stream().filter(Found::judged).count();
    boolean unbroken = truth.watched(stretch.from, stretch.until);
    assertThat(own.stream().filter(it -> it.outcome == Outcome.OK).count())
        .as("successes among %s", own)
        .isLessThanOrEqualTo(episodes);
    if (unbroken
        && !any(stretch, Fact.A_DOWN, Fact.B_DOWN, Fact.A_BAD_READING, Fact.B_BAD_READING)) {
      assertThat(counted).as("demands among %s", own).isLessThanOrEqualTo(episodes);
    }
    if (faults.level == ReadingFaults.Level.NONE && scenario.outboxBytes > 8000) {
      for (int rise : rises(stretch.from, stretch.until)) {
        if (cleanAndAlone(rise)) {
          assertThat(own)
              .as("the clean demand at %s counts", rise)
              .anyMatch(it -> it.outcome == Outcome.OK && Math.abs(it.tick - rise) <= LATE);
          tally.add("clean success");
        }
      }
    }
  }

  private boolean cleanAndAlone(int rise) {
    int end = rise;
    while (scenario.pressure(end) == scenario.pressure(rise)) {
      end++;
    }
    int apart = HOLD + REARM + 2 * LATE;
    return end - rise > DEADLINE + 2 * LATE
        && CHANNELS.stream().allMatch(channel -> scenario.visible(channel, rise))
        && truth.always(Fact.RELAY_CLOSED, rise - LATE, rise)
        && !ever(rise - apart, rise, at -> at >= 0 && scenario.pressure(at) > 10)
        && !ever(end, end + apart, at -> scenario.pressure(at) > 10);
  }

  /** Whether a channel's wire stayed clear for nearly a deadline, from when a sensor read high. */
  private boolean ignoredADemand(Fact.Of channel, int from, Stretch stretch) {
    return ever(
        from - LOOSE,
        truth.watched(stretch.from, stretch.until) ? stretch.until : Scenario.END,
        at ->
            CHANNELS.stream().anyMatch(any -> high(any, at))
                && (truth.always(channel.clear, at, at + DEADLINE - 1)
                    || dropsLeftover(channel, at)));
  }

  private boolean dropsLeftover(Fact.Of channel, int tick) {
    return !truth.at(channel.clear, tick - 1) && truth.always(channel.clear, tick, tick + SCAN);
  }

  private boolean surelyFailed(Fact.Of channel, int rise) {
    int until = rise + DEADLINE + LATE;
    return truth.always(channel.clear, rise, until) && alive(channel, rise - SUPERVISION, until);
  }

  private boolean relayFailed(int rise) {
    return truth.always(Fact.RELAY_CLOSED, rise, rise + DEADLINE + FEEDBACK + 2 * LATE)
        && CHANNELS.stream().allMatch(channel -> tripsValidly(channel, rise))
        && !truth.ever(Fact.A_KEY, rise, rise + DEADLINE)
        && !truth.ever(Fact.B_KEY, rise, rise + DEADLINE);
  }

  /** Whether a channel trips at once, and not as a late answer to an earlier rise. */
  private boolean tripsValidly(Fact.Of channel, int rise) {
    return truth.always(channel.clear, rise - HOLD - REARM, rise)
        && !truth.always(channel.clear, rise, rise + SCAN + 1)
        && steadyRise(channel, rise)
        && !ever(rise - HOLD - REARM, rise, at -> high(channel.other(), at) || high(channel, at))
        && !ever(rise - HOLD, rise + HOLD, at -> Double.isNaN(faults.sensed(channel, at)))
        && alive(channel, rise - 2 * SUPERVISION, rise + 2 * SUPERVISION);
  }

  private boolean risesOnASensor(int tick) {
    return CHANNELS.stream().anyMatch(channel -> steadyRise(channel, tick));
  }

  /** Whether a channel's sensor goes high here, and the channel scans it often enough for R1. */
  private boolean steadyRise(Fact.Of channel, int tick) {
    return high(channel, tick)
        && !ever(tick - LATE, tick, at -> CHANNELS.stream().anyMatch(any -> high(any, at)))
        && !ever(tick, tick + 4 * SCAN, at -> !high(channel, at))
        && !truth.ever(channel.frozen, tick - SCAN, tick + 4 * SCAN)
        && !truth.ever(channel.down, tick - LATE, tick + 4 * SCAN);
  }

  private boolean alive(Fact.Of channel, int from, int until) {
    return !ever(from, until, at -> !truth.ever(channel.scanned, at - SUPERVISION / 2, at + 1));
  }

  private boolean scans(Fact.Of channel, int tick) {
    return truth.at(channel.scanned, tick);
  }

  private boolean high(Fact.Of channel, int tick) {
    return tick >= 0 && faults.sensed(channel, tick) > 10;
  }

  private List<Integer> rises(int from, int until) {
    return IntStream.range(Math.max(1, from), until)
        .filter(tick -> scenario.pressure(tick) > 10 && scenario.pressure(tick - 1) < 10)
        .boxed()
        .toList();
  }

  /** The times in which a sensor read high or a channel was tripped, with all that is near. */
  private List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    int from = 0;
    int last = 0;
    for (int tick = 0; tick < Scenario.END; tick++) {
      int at = tick;
      if (CHANNELS.stream().anyMatch(it -> high(it, at) || !truth.at(it.clear, at))) {
        last = tick;
      }
      if (tick - last > HOLD + REARM + LOOSE / 2
          && ever(tick + 1, tick + 3, next -> scenario.pressure(next) > 10)) {
        from = tick - LOOSE / 4;
        stretches.add(
            new Stretch(stretches.isEmpty() ? 0 : stretches.get(stretches.size() - 1).until, from));
        last = tick;
      }
    }
    stretches.add(new Stretch(from, Scenario.END));
    return stretches;
  }

  private boolean any(Stretch stretch, Fact... facts) {
    return Stream.of(facts).anyMatch(fact -> truth.ever(fact, stretch.from, stretch.until));
  }

  private int tick(String boot, long nanos) {
    int first =
        network.boots.stream()
            .filter(it -> it.name.equals(boot))
            .map(it -> it.firstTick)
            .findAny()
            .orElseGet(() -> faults.firstTicks.get(boot) + SCAN);
    return first + (int) (nanos / Truth.TICK_NANOS);
  }

  private static boolean ever(int from, int until, IntPredicate so) {
    return IntStream.range(from, until).anyMatch(so);
  }
}
