package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.divmon.inference.Counts;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.SetFact;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.Merge;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every outcome is a counted demand, an unknown one, or a repeat. */
class OutcomeAccountingTest {
  private static final String OK = "'a': 'tripped', 'b': 'tripped'";
  private static final String BOTH = "'a': 'missed', 'b': 'missed'";

  @AutoClose private final MonitorFixture bench = new MonitorFixture();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'id': 1, 'a': ' FAILED ', 'b': 'failed'",
        "'id': 1, 'x': NaN, 'y': -nan(ind), 'x': [None, {'a': '}'}], " + BOTH,
        "'id': 1.5, " + BOTH,
        "'id': 1, 'output_failed': true, 'outcome': 'inconclusive', " + OK,
        "'id': 1, 'outputFailed': true, " + OK,
        "'id': 1, 'Output-Failed': 1, " + OK,
        "'id': 1, 'outcome': 'both'"
      })
  void anUnambiguousFailureCountsOnce(String fields) {
    send(fields, fields);
    expect(new Counts(0, 0, 0, 1), 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'id': 1, 'a': 'missed', 'b': null",
        "'id': 1, 'outcome': 'both', " + OK,
        "'id': 1, 'outcome': 'inconclusive', " + BOTH,
        "'id': 1, 'outcome': 'output_failed', " + OK,
        "'id': 1, 'outcome': 'Relay failed', " + OK,
        "'id': 1, 'output_failed': 'perhaps', " + OK,
        "'id': 1, " + OK + ", 'x': 1 'output_failed': 1"
      })
  void aPossibleFailureIsUnknownOnce(String fields) {
    send(fields, fields);
    expect(Counts.NONE, 1);
  }

  @Test
  void aReadableReportSettlesAnUnreadableOneUnlessItDeniesItsFailure() {
    send("'id': 1, 'a': null", "'id': 1, " + OK, "'id': 1, 'a': null");
    expect(new Counts(1, 0, 0, 0), 0);
    send("'id': 2, 'a': 'missed'", "'id': 2, " + OK);
    expect(new Counts(2, 0, 0, 0), 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'x': 1 " + BOTH,
        "'outcome': 'failed'",
        "'outcome': 'a_only', " + OK,
        "'x': 1 'output_failed': 1"
      })
  void aSuccessUnderTheSameIdSettlesNothingThatMentionsAFailure(String fields) {
    send("'id': 1, " + fields, "'id': 1, " + OK);
    expect(new Counts(1, 0, 0, 0), 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {BOTH, "'A': 'late', 'B': 'late'", "a: late, b: late", "'outcome': 'both'"})
  void eachOutcomeOfAListIsUnknown(String fields) {
    bench.receive("outcome", Collections.nCopies(3, json(fields)).toString());
    expect(Counts.NONE, 3);
  }

  @Test
  void theCutOffPartOfAListIsUnknownToo() {
    String list = Collections.nCopies(30_000, json(BOTH)).toString();
    Message start = new Message("divmon/r/outcome", list.substring(0, Payload.MOST_BYTES), false);
    int unread = list.length() - Payload.MOST_BYTES;
    bench.intake.receive(new Delivery(start, Payload.OVERSIZED, unread, 1, false, () -> {}), 0);
    assertThat(bench.evidence().unknown()).isBetween(30_000L, 60_000L);
  }

  @Test
  void mergedJournalsCountAsIfOneMonitorHadHeardAll() {
    send(
        "'id': 1, 'a': 'missed', 'b': 'tripped'",
        "'id': 2, 'timestamp': 5, " + BOTH,
        "'id': 3, " + BOTH,
        "'id': 4, 'a': 'missed'");
    try (MonitorFixture other = new MonitorFixture()) {
      for (String fields :
          List.of(
              "'id': 1, 'a': 'tripped', 'b': 'missed'",
              "'id': 2, 'timestamp': 6, " + BOTH,
              "'id': 3, " + BOTH,
              "'id': 4, 'a': null",
              "'id': 4, " + OK)) {
        other.receive("outcome", json(fields));
      }
      for (int round = 0; round < 2; round++) {
        merge(other, bench);
        expect(new Counts(1, 1, 1, 3), 3);
      }
      merge(bench, other);
      assertThat(other.evidence().counts()).isEqualTo(new Counts(1, 1, 1, 3));
      assertThat(other.evidence().unknown()).isEqualTo(3);
    }
  }

  @Test
  void aMonitorCarriesOnInAMergedJournal() {
    try (MonitorFixture other = new MonitorFixture()) {
      for (String fields :
          List.of(numbered(1), numbered(3), BOTH, "'id': 9, 'timestamp': 5, " + BOTH)) {
        other.receive("outcome", json(fields));
      }
      merge(other, bench);
    }
    send(numbered(4), numbered(2), BOTH, "'id': 9, 'timestamp': 6, " + BOTH);
    expect(new Counts(4, 0, 0, 4), 1);
  }

  private static void merge(MonitorFixture from, MonitorFixture into) {
    from.run(0.05);
    try (JournalReader reader = from.journal.openReader()) {
      assertThat(Merge.of(reader, into.journal, () -> {})).hasSize(1);
    }
    into.journal.commit();
  }

  @Test
  void withoutAnIdOnlyTheBrokersFlagsMakeARepeat() {
    Message message = new Message("divmon/r/outcome", "{\"a\": \"late\", \"b\": \"late\"}", false);
    bench.intake.receive(new Delivery(message, "", 1, false, () -> {}), 0);
    bench.intake.receive(new Delivery(message, "", 1, true, () -> {}), 0);
    bench.intake.receive(new Delivery(message, "", 2, true, () -> {}), 0);
    bench.receive(new Message(message.topic(), message.payload(), true));
    bench.receive("outcome", "");
    expect(new Counts(0, 0, 0, 2), 0);
  }

  @Test
  void reusedIdsSwallowNoFailureAndInventNone() {
    for (int delivery = 0; delivery < 2; delivery++) {
      send("'id': 1, 'a': 'missed', 'b': 'tripped'", "'id': 1, 'a': 'tripped', 'b': 'missed'");
      send("'id': 2, 'timestamp': 5, " + BOTH, "'id': 2, 'timestamp': 6, " + BOTH);
      send("'id': 2, 'boot': 'next', " + OK);
      expect(new Counts(1, 1, 1, 2), 2);
      restart(MonitorFixture.RIG);
    }
  }

  @Test
  void gapsAreTheNumbersStillMissingInAnyOrderAndAcrossRestarts() {
    List<Integer> numbers = new ArrayList<>(IntStream.rangeClosed(1, 60).boxed().toList());
    Collections.shuffle(numbers, new Random(3));
    int highest = 0;
    for (int sent = 1; sent <= numbers.size(); sent++) {
      int number = numbers.get(sent - 1);
      highest = Math.max(highest, number);
      send(numbered(number), numbered(number));
      expect(new Counts(sent, 0, 0, 0), highest - sent);
      if (sent % 20 == 0) {
        restart(MonitorFixture.RIG);
      }
    }
    bench.run(3);
    assertThat(bench.alarms()).isEmpty();
    send(numbered(Long.MAX_VALUE));
    bench.run(3);
    expect(new Counts(61, 0, 0, 0), 1_000_000_000_000L);
    assertThat(bench.alarms()).containsExactly("unknown_demand");
  }

  @Test
  void aGapShowsAfterIdsAndNumbersHaveBothRestarted() {
    String fields = "'id': %1$d, 'sequence': %1$d, 'timestamp': %2$d, " + OK;
    IntStream.rangeClosed(1, 20).forEach(number -> send(fields.formatted(number, 100)));
    send(fields.formatted(1, 200), fields.formatted(12, 200), fields.formatted(1, 200));
    // Two ids were reused, and the numbers 2 to 11 of the second run are missing.
    expect(new Counts(20, 0, 0, 0), 2 + 10);
  }

  @Test
  void otherSettingsNeitherCountARetainedOutcomeAgainNorOpenAGap() {
    send(numbered(1));
    restart(MonitorFixture.rig(5));
    bench.receive(new Message("divmon/r/outcome", json(numbered(1)), true));
    assertThat(bench.journal.sets()).hasSize(1);
    send(numbered(2));
    expect(new Counts(1, 0, 0, 0), 0);
  }

  @Test
  void aLostSessionWaitsForTheFirstOutcomeAndQos0IsNoted() {
    bench.intake.sessionLost();
    restart(MonitorFixture.RIG);
    assertThat(bench.journal.sets()).isEmpty();
    Message message = new Message("divmon/r/outcome", json(numbered(1)), false);
    bench.intake.receive(new Delivery(message, "", 0, false, () -> {}), 0);
    assertThat(bench.evidence().facts(SetFact.Kind.POSSIBLE_LOSS)).hasSize(2);
  }

  private static String numbered(long number) {
    return "'id': %1$d, 'boot': 'b', 'sequence': %1$d, %2$s".formatted(number, OK);
  }

  private static String json(String fields) {
    return "{" + fields.replace('\'', '"') + "}";
  }

  private void send(String... outcomes) {
    for (String fields : outcomes) {
      bench.receive("outcome", json(fields));
    }
  }

  private void restart(Rig rig) {
    bench.run(0.05);
    bench.restartMonitor(rig);
  }

  private void expect(Counts counts, long unknown) {
    assertThat(bench.evidence().counts()).isEqualTo(counts);
    assertThat(bench.evidence().unknown()).isEqualTo(unknown);
  }
}
