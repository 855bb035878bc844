package org.divmon.internal.monitor.live;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.monitor.live.MonitorFixture.RIG;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.divmon.inference.Counts;
import org.divmon.internal.board.testing.MemoryDisk;
import org.divmon.internal.board.testing.ScriptedVoter;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.BootProgram;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Caution;
import org.divmon.internal.monitor.bound.BoundTables;
import org.divmon.internal.monitor.journal.StoredSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Channel B is built in, and channel A runs one program after another. */
class ChannelProgramsTest {
  private static final String BUILT_IN = "built in";
  private static final String DEVICE = "a device that does not report";

  private final MonitorFixture bench = new MonitorFixture();
  private final MemoryDisk outboxOfA = new MemoryDisk();
  private int boots;

  @BeforeEach
  void startB() {
    bench.boot(Node.CHANNEL_B, RIG);
  }

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void e6EachProgramHasItsOwnSetAlsoAfterTheMonitorRestarts() {
    startA("one");
    demand(true);
    bench.restartMonitor(RIG);
    demand(false);
    stopA();
    startA("two");
    demand(true);
    stopA();
    startA(BUILT_IN);
    demand(true);
    demand(true);
    stopA();
    bench.restartMonitor(RIG);
    startA("one");
    demand(true);

    assertThat(counts())
        .containsOnly(
            entry("one", new Counts(2, 1, 0, 0)),
            entry("two", new Counts(1, 0, 0, 0)),
            entry(BUILT_IN, new Counts(2, 0, 0, 0)));
    assertThat(bench.alarms()).doesNotContain("other_settings");
  }

  @Test
  void e6LateNewsMovesASuccessAndCopiesAFailure() {
    startA("one");
    demand(true);
    bench.cutOff = "channel-a";
    startA("two");
    demand(true);
    demand(false);
    assertThat(counts()).containsOnly(entry("one", new Counts(2, 1, 0, 0)));

    bench.restartMonitor(RIG);
    startA("three");
    bench.cutOff = "no topic";
    bench.run(5);
    demand(true);

    assertThat(counts())
        .containsOnly(
            entry("one", new Counts(1, 1, 0, 0)),
            entry("two", new Counts(1, 1, 0, 0)),
            entry("three", new Counts(1, 0, 0, 0)));
  }

  @Test
  void e6NoSuccessCountsForAProgramThatHasStopped() {
    startA("one");
    demand(true);
    stopA();
    bench.cutOff = "channel-a";
    startA("two");
    demand(true);
    bench.restartMonitor(RIG);
    bench.run(11);
    assertThat(counts()).containsOnly(entry("one", new Counts(1, 0, 0, 0)));
    assertThat(bench.evidence().inconclusive()).isEqualTo(1);

    bench.restartMonitor(RIG);
    bench.cutOff = "no topic";
    bench.run(3);
    assertThat(counts())
        .containsOnly(entry("one", new Counts(1, 0, 0, 0)), entry("two", new Counts(1, 0, 0, 0)));
  }

  @Test
  void aSuccessWaitsForAChannelThatIsSlowToReachTheBroker() {
    startA("one");
    stopA();
    bench.cutOff = "channel-a";
    startA("one");
    demand(true);
    bench.cutOff = "no topic";
    bench.run(3);

    assertThat(counts()).containsOnly(entry("one", new Counts(1, 0, 0, 0)));
    assertThat(bench.evidence().inconclusive()).isZero();
  }

  @Test
  void e6ABuiltInChannelThatReportsLateKeepsItsOneSet() {
    bench.run(2);
    demand(true);
    demand(false);
    bench.run(2);
    startA(BUILT_IN);
    demand(true);

    assertThat(counts()).containsOnly(entry(BUILT_IN, new Counts(2, 1, 0, 0)));
  }

  @Test
  void e6AProgramThatIsGivenOtherSignalsEarnsNoSuccess() {
    String wider =
        """
        name = 'r'
        signal.level.range = [0, 1]
        signal.flow.range = [0, 10]
        trip.low = {signal = 'flow', below = 4}
        """;
    startA("one", RigFile.parse(wider).rig());
    demand(true);
    demand(false);

    assertThat(counts()).containsOnly(entry("one", new Counts(0, 1, 0, 0)));
    assertThat(bench.published("alarm").get(0).get("message").asText()).contains("other signals");
  }

  @ParameterizedTest
  @CsvSource({"channel-, one", "channel-a, one", "channel-a, built in"})
  void e6AMonitorThatStartsLastBlamesOnlyWhatRan(String slowToConnect, String program) {
    bench.cutOff = "divmon";
    startA(program);
    unheardDemand(false);
    startMonitorAheadOf(slowToConnect);

    assertThat(counts()).containsOnly(entry(program, new Counts(0, 1, 0, 0)));
  }

  @Test
  void e6AProgramThatBeganWhileTheMonitorWasAwayLeavesItsPredecessorClean() {
    startA(BUILT_IN);
    demand(true);
    bench.cutOff = "divmon";
    startA("one");
    unheardDemand(false);
    startMonitorAheadOf("channel-a");

    assertThat(counts())
        .containsOnly(
            entry(BUILT_IN, new Counts(1, 0, 0, 0)), entry("one", new Counts(0, 1, 0, 0)));
  }

  @Test
  void e6AChannelThatNeverReportsKeepsTheFailuresFromBeforeTheMonitorStarted() {
    bench.cutOff = "divmon";
    ScriptedVoter voter = unheardDemand(false);
    startMonitorAheadOf("channel-b");
    voter.end();
    bench.run(1);
    demand(true);

    assertThat(counts()).containsOnly(entry(BUILT_IN, new Counts(1, 1, 0, 0)));
  }

  @Test
  void e6ABuiltInChannelThatReturnsWithoutABrokerCountsAsADevice() {
    startA(BUILT_IN);
    demand(true);
    stopA();
    demand(false);
    demand(true);
    bench.run(11);
    bench.restartMonitor(RIG);
    demand(true);

    assertThat(counts())
        .containsOnly(
            entry(BUILT_IN, new Counts(1, 1, 0, 0)), entry(DEVICE, new Counts(2, 1, 0, 0)));
  }

  @Test
  void builtInChannelsThatBothReturnWithoutABrokerKeepTheirSet() {
    startA(BUILT_IN);
    demand(true);
    stopA();
    stop(Node.CHANNEL_B);
    demand(true);
    bench.run(11);
    demand(true);

    assertThat(counts()).containsOnly(entry(BUILT_IN, new Counts(3, 0, 0, 0)));
  }

  @Test
  void e6AProgramThatReportsVeryLateGetsWhatWasTakenForADevices() {
    startA(BUILT_IN);
    stopA();
    bench.cutOff = "channel-a";
    startA("one");
    demand(true);
    bench.run(11);
    demand(false);
    bench.cutOff = "no topic";
    bench.run(3);

    assertThat(counts())
        .containsOnly(entry(DEVICE, new Counts(0, 1, 0, 0)), entry("one", new Counts(1, 1, 0, 0)));
  }

  @ParameterizedTest
  @CsvSource({"one, 1", "built in, 0"})
  void t26ACrashInADemandEarnsNothingAndLeavesACaution(String program, int cautions) {
    startA(program);
    ScriptedVoter voter = bench.bootVoter(RIG);
    bench.run(1);
    voter.mark();
    voter.answerWithFaultOfA();
    bench.run(1);
    voter.end();
    bench.run(2);

    assertThat(counts()).containsOnly(entry(program, Counts.NONE));
    RigFile file = RigFile.parse("name = 'r'");
    assertThat(new Assessor(file, BoundTables.read(file)).assess(bench.evidence()).cautions())
        .filteredOn(it -> it.kind() == Caution.Kind.PROGRAM_FAULTS)
        .hasSize(cautions)
        .allMatch(it -> it.text().contains("in 1 demand,"));
  }

  /** The boards try to connect every two seconds, so some reach a new monitor that much later. */
  private void startMonitorAheadOf(String slowToConnect) {
    bench.restartMonitor(RIG);
    bench.cutOff = slowToConnect;
    bench.run(2);
    bench.cutOff = "no topic";
    bench.run(6);
  }

  private void startA(String program) {
    startA(program, RIG);
  }

  private void startA(String program, Rig rig) {
    Boot plain = Boot.newBoot(rig, WiringKind.HARDWARE, List.of());
    Boot boot = new Boot("a" + ++boots, plain.settings(), plain.source(), List.of());
    if (!program.equals(BUILT_IN)) {
      String fingerprint = "%016x".formatted(program.hashCode());
      boot = boot.withProgram(BootProgram.of(new ProgramIdentity(fingerprint, program, ""), rig));
    }
    bench.boot(Node.CHANNEL_A, rig, boot, outboxOfA).voterEvents().accept(1, 0, 1);
    bench.run(3);
  }

  private void stopA() {
    stop(Node.CHANNEL_A);
  }

  private void stop(Node channel) {
    bench.nodes.remove(channel);
    bench.receive(channel.level() + "/status", "{\"online\":0,\"state\":\"stopped\"}");
    bench.run(2);
  }

  /** A scripted voter's clock runs ahead of the bench's, so each demand has a boot of its own. */
  private void demand(boolean aTrips) {
    ScriptedVoter voter = bench.bootVoter(RIG);
    bench.run(1);
    voter.begin(aTrips, true);
    bench.run(1);
    voter.end();
    bench.run(2);
  }

  /** It has no end, whose leap of the voter's clock would put it before the channels' start. */
  private ScriptedVoter unheardDemand(boolean aTrips) {
    ScriptedVoter voter = bench.bootVoter(RIG);
    bench.run(1);
    voter.begin(aTrips, true);
    bench.run(3);
    return voter;
  }

  /** By the name of channel A's program. */
  private Map<String, Counts> counts() {
    Map<String, Counts> counts = new TreeMap<>();
    for (StoredSet set : bench.journal.sets()) {
      ProgramIdentity a = set.key().basis().programs().a();
      assertThat(counts.put(a == null ? BUILT_IN : a.name(), set.counts())).isNull();
    }
    return counts;
  }
}
