package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.monitor.assessment.Total;
import org.divmon.internal.monitor.journal.EventRow;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.RigLog;
import org.divmon.internal.monitor.journal.StoredFinding;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.simulation.EvidenceRules.Judged;
import org.divmon.internal.testrig.simulation.PlantRules.Counted;
import org.divmon.internal.testrig.simulation.SimulatedNetwork.RunningNode;

/** Checks the journal against what the voter recorded, and against what was published. */
final class DeliveryRules {
  private static final Pattern NUMBERED = Pattern.compile(".*:(?:counted|skipped)-(\\d+)");

  private final SimulatedNetwork backhaul;
  private final Scenario scenario;
  private final Truth truth;
  private final Tally tally;
  private final Topics topics = new Topics(Truth.RIG.name());

  DeliveryRules(SimulatedNetwork backhaul, Scenario scenario, Tally tally) {
    this.backhaul = backhaul;
    this.scenario = scenario;
    this.truth = scenario.truth;
    this.tally = tally;
  }

  /** Checks the journal's events, and sets the facts of what it holds and lacks. */
  void checkEvents() {
    RigLog log = backhaul.journal.rig(Truth.RIG.name());
    long gaps = 0;
    boolean relayFault = false;
    for (RunningNode boot : backhaul.boots) {
      List<VoterEvent> stored = new ArrayList<>();
      for (EventRow it : log.events("voter", boot.name, 1, Integer.MAX_VALUE)) {
        stored.add(new VoterEvent(it.boot(), it.sequence(), it.nanos(), it.state()));
      }
      stored.forEach(event -> truth.set(Fact.VOTER_REPORTED, boot.tick(event.nanos()), true));
      Set<VoterEvent> present = new HashSet<>(stored);
      assertThat(new HashSet<>(boot.events).containsAll(stored))
          .as("events are unchanged")
          .isTrue();
      long missing = 0;
      for (VoterEvent event : boot.events) {
        if (!present.contains(event)) {
          VoterEvent next =
              boot.events.get((int) Math.min(event.sequence(), boot.events.size() - 1));
          int from = boot.tick(event.nanos());
          truth.setFor(Fact.UNREPORTED, from, boot.tick(next.nanos()) + 1 - from);
          missing += event.sequence() <= boot.durable ? 1 : 0;
        }
      }
      assertThat(missing)
          .as("events of %s that were on disk, and never arrived", boot.name)
          .isLessThanOrEqualTo(boot.outbox.lost());
      gaps += stored.isEmpty() ? 0 : stored.get(stored.size() - 1).sequence() - stored.size();
      relayFault |= stored.stream().anyMatch(event -> event.has(Flag.RELAY_FAULT));
    }
    for (EventRow it : log.events("plant", SimulatedNetwork.PLANT_BOOT, 1, Integer.MAX_VALUE)) {
      truth.set(Fact.PLANT_REPORTED, (int) (it.nanos() / Truth.TICK_NANOS), true);
    }
    assertThat(log.lostEvents().getOrDefault("voter", 0L)).as("lost events").isEqualTo(gaps);
    assertThat(backhaul.journal.sets().stream().mapToLong(StoredSet::lostEvents).sum())
        .as("lost events in the evidence")
        .isEqualTo(gaps);
    Set<String> alarms = values(topics.alarm(), "kind");
    assertThat(alarms.contains("relay_fault")).as("relay alarm").isEqualTo(relayFault);
    if (gaps > 0) {
      assertThat(alarms).contains("lost_events");
    }
    alarms.forEach(kind -> tally.add("alarm " + kind));
  }

  /**
   * All that the journal counts, given its demands. An unknown demand must have raised an alarm.
   */
  List<Counted> checkCounted(List<Judged> demands) {
    Map<String, Unknown> latest = new HashMap<>();
    long unknown = 0;
    for (StoredSet set : backhaul.journal.sets()) {
      unknown += backhaul.journal.set(set.key()).evidence().unknown();
      for (StoredFinding entry : backhaul.journal.set(set.key()).after(0, Integer.MAX_VALUE)) {
        if (entry.finding() instanceof Unknown it) {
          latest.put(set.key().id() + " " + it.id(), it);
        }
      }
    }
    List<Counted> counted = new ArrayList<>();
    for (Unknown it : latest.values()) {
      for (int index = 0; index < it.count(); index++) {
        counted.add(new Counted(it.id(), tick(it, index), Outcome.UNKNOWN));
      }
    }
    assertThat(unknown).as("unknown demands in the evidence").isEqualTo(counted.size());
    if (unknown > 0) {
      assertThat(values(topics.alarm(), "kind")).contains("unknown_demand");
    }
    demands.stream()
        .filter(it -> it.outcome() != Outcome.UNKNOWN)
        .forEach(it -> counted.add(new Counted(it.demand().id(), it.start(), it.outcome())));
    return counted;
  }

  /** Checks the journal's demands against those published, and returns them. */
  List<Judged> checkDemands() {
    List<Judged> judged = new ArrayList<>();
    try (JournalReader reader = backhaul.journal.openReader()) {
      List<StoredSet> sets = reader.sets().stream().filter(set -> !vacated(set)).toList();
      assertThat(sets).as("E6: one configuration is one set").hasSizeLessThan(2);
      for (StoredSet set : sets) {
        reader.set(set.key()).forEachDemand(entry -> judged.add(place((Demand) entry.finding())));
        assertThat(set.counts())
            .isEqualTo(
                new Counts(
                    count(judged, Outcome.OK),
                    count(judged, Outcome.A_ONLY),
                    count(judged, Outcome.B_ONLY),
                    count(judged, Outcome.BOTH)));
        checkSpurious(Fact.Of.A, set.totals().get(Total.SPURIOUS_A));
        checkSpurious(Fact.Of.B, set.totals().get(Total.SPURIOUS_B));
      }
    }
    assertThat(values(topics.demand(), "id"))
        .as("published demands")
        .isEqualTo(judged.stream().map(it -> it.demand().id()).collect(Collectors.toSet()));
    return judged;
  }

  /**
   * Until a board is heard, no monitor can know the faults that name the set of the plant's unknown
   * demands. It must move them all once it does.
   */
  private boolean vacated(StoredSet set) {
    return set.key().faults().isEmpty()
        && set.unknown() == 0
        && backhaul.journal.set(set.key()).after(0, Integer.MAX_VALUE).stream()
            .allMatch(entry -> entry.finding() instanceof Unknown);
  }

  private void checkSpurious(Fact.Of channel, long spurious) {
    if (spurious > 0) {
      tally.add("spurious");
      assertThat(Stream.of(channel.readsHigh, channel.frozen, channel.down))
          .as("R3: a sound channel %s is blamed for a spurious trip", channel)
          .anyMatch(mishap -> truth.ever(mishap, 0, Scenario.END));
    }
  }

  private Judged place(Demand demand) {
    return new Judged(demand, tick(demand));
  }

  /** Where the plant's events are missing, only the number of the first demand is known. */
  private int tick(Unknown unknown, int index) {
    Matcher numbered = NUMBERED.matcher(unknown.id());
    return numbered.matches()
        ? scenario.episodes.get(Integer.parseInt(numbered.group(1)) - 1 + index).from()
        : tick(unknown);
  }

  private int tick(Finding finding) {
    if (finding.id().startsWith(SimulatedNetwork.PLANT_BOOT + ":")) {
      return (int) (finding.nanos() / Truth.TICK_NANOS);
    }
    RunningNode boot =
        backhaul.boots.stream()
            .filter(it -> finding.id().startsWith(it.name + ":"))
            .findFirst()
            .orElseThrow();
    return boot.tick(finding.nanos());
  }

  private static long count(List<Judged> judged, Outcome outcome) {
    return judged.stream().filter(it -> it.outcome() == outcome).count();
  }

  private Set<String> values(String topic, String key) {
    return backhaul.published.stream()
        .filter(message -> message.topic().equals(topic))
        .map(Message::payload)
        .map(payload -> Payload.parse(payload).name(key))
        .collect(Collectors.toSet());
  }
}
