package org.divmon.internal.testrig.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Topics;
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
import org.divmon.internal.testrig.simulation.SimulatedNetwork.RunningNode;

/** Checks the journal against what the voter recorded, and against what was published. */
final class DeliveryRules {
  private final SimulatedNetwork backhaul;
  private final Truth truth;
  private final Tally tally;
  private final Topics topics = new Topics(Truth.RIG.name());
  private int lastReported;

  DeliveryRules(SimulatedNetwork backhaul, Truth truth, Tally tally) {
    this.backhaul = backhaul;
    this.truth = truth;
    this.tally = tally;
  }

  /**
   * Checks the journal's events, and returns the ticks of which it knows nothing: those from each
   * missing event to the voter's next event.
   */
  BitSet checkEvents() {
    RigLog log = backhaul.journal.rig(Truth.RIG.name());
    BitSet unreported = new BitSet();
    long gaps = 0;
    boolean relayFault = false;
    for (RunningNode boot : backhaul.boots) {
      List<VoterEvent> stored = new ArrayList<>();
      for (EventRow it : log.events("voter", boot.name, 1, Integer.MAX_VALUE)) {
        stored.add(new VoterEvent(it.boot(), it.sequence(), it.nanos(), it.state()));
      }
      stored.forEach(event -> lastReported = Math.max(lastReported, boot.tick(event.nanos())));
      Set<VoterEvent> present = new HashSet<>(stored);
      assertThat(new HashSet<>(boot.events).containsAll(stored))
          .as("events are unchanged")
          .isTrue();
      long missing = 0;
      for (VoterEvent event : boot.events) {
        if (!present.contains(event)) {
          VoterEvent next =
              boot.events.get((int) Math.min(event.sequence(), boot.events.size() - 1));
          unreported.set(boot.tick(event.nanos()), boot.tick(next.nanos()) + 1);
          missing += event.sequence() <= boot.durable ? 1 : 0;
        }
      }
      assertThat(missing)
          .as("events of %s that were on disk, and never arrived", boot.name)
          .isLessThanOrEqualTo(boot.outbox.lost());
      gaps += stored.isEmpty() ? 0 : stored.get(stored.size() - 1).sequence() - stored.size();
      relayFault |= stored.stream().anyMatch(event -> event.has(Flag.RELAY_FAULT));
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
    return unreported;
  }

  /** The tick of the newest event that {@link #checkEvents} found in the journal. */
  int lastReported() {
    return lastReported;
  }

  /** The ticks at which the demands start that the journal holds as unknown. */
  List<Integer> unknownStarts() {
    Map<String, Unknown> latest = new HashMap<>();
    for (StoredSet set : backhaul.journal.sets()) {
      for (StoredFinding entry : backhaul.journal.set(set.key()).after(0, Integer.MAX_VALUE)) {
        if (entry.finding() instanceof Unknown unknown) {
          latest.put(unknown.id(), unknown);
        }
      }
    }
    List<Integer> starts =
        latest.values().stream().filter(it -> it.count() > 0).map(this::tick).toList();
    if (!starts.isEmpty()) {
      assertThat(values(topics.alarm(), "kind")).contains("unknown_demand");
    }
    return starts;
  }

  /** Checks the journal's demands against those published, and returns them. */
  List<Judged> checkDemands() {
    List<Judged> judged = new ArrayList<>();
    try (JournalReader reader = backhaul.journal.openReader()) {
      assertThat(reader.sets()).as("E6: one configuration is one set").hasSizeLessThan(2);
      for (StoredSet set : reader.sets()) {
        reader.set(set.key()).forEachDemand(entry -> judged.add(place((Demand) entry.finding())));
        assertThat(set.counts())
            .isEqualTo(
                new Counts(
                    count(judged, Outcome.OK),
                    count(judged, Outcome.A_ONLY),
                    count(judged, Outcome.B_ONLY),
                    count(judged, Outcome.BOTH)));
        checkSpurious(Fact.Of.A, set.spuriousA());
        checkSpurious(Fact.Of.B, set.spuriousB());
      }
    }
    assertThat(values(topics.demand(), "id"))
        .as("published demands")
        .isEqualTo(judged.stream().map(it -> it.demand().id()).collect(Collectors.toSet()));
    return judged;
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

  private int tick(Finding finding) {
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
