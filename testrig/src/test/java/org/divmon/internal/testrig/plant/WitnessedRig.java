package org.divmon.internal.testrig.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.divmon.internal.board.testing.MemoryDisk;
import org.divmon.internal.board.uplink.NodeReporter;
import org.divmon.internal.board.uplink.Outbox;
import org.divmon.internal.common.event.FirstOut;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeStatus;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.live.Intake;
import org.divmon.internal.monitor.live.IntakeListener;
import org.divmon.internal.monitor.live.WatchedRig;
import org.divmon.internal.voter.logic.EventRecorder;

/**
 * A plant's recorder, a scripted voter with both relays, and a monitor, in virtual time. The rig
 * has the default deadline of 100 ms and watchdog time of 250 ms.
 */
final class WitnessedRig implements AutoCloseable {
  static final Rig RIG = rig(4);

  private static final long MILLISECOND = 1_000_000;
  private static final long EPOCH_MILLIS = 1_761_899_400_000L;
  private static final int STEP_MILLIS = 2;

  final Journal journal = Journal.temporary();
  final Set<String> alarms = new HashSet<>();
  final Map<Node, Long> clockErrorMillis = new EnumMap<>(Node.class);

  /** The topics, after the rig's name, whose messages the broker drops. */
  final Set<String> dropped = new HashSet<>();

  Calibration calibration = Calibration.NONE;
  boolean channelsTrip = true;
  boolean markerWireBroken;
  boolean feedbackWired = true;
  long outboxBytes = 1 << 20;

  /** The demands in which both relays were closed at the deadline of a rise. */
  final Set<Long> leftPowered = new HashSet<>();

  long marked;

  private final Map<Node, NodeReporter> nodes = new EnumMap<>(Node.class);
  private final Map<Node, MemoryDisk> disks = new EnumMap<>(Node.class);
  private final List<Message> flying = new ArrayList<>();
  private Intake intake;
  private PlantRecorder plant;
  private EventRecorder voter;
  private long millis;
  private int boots;
  private long demandsOfBoot;
  private boolean marker;
  private long edgeMillis;
  private long riseMillis = -1000;
  private boolean latched;
  private long scannedMillis;
  private long pulsedMillis;
  private long frozenUntilMillis;

  WitnessedRig() {
    restartMonitor();
  }

  static Rig rig(int setpoint) {
    return RigFile.parse(
            "name = 'r'\nrearm = '400ms'\nsignal.flow.range = [0, 10]\ntrip.low = {signal = 'flow', below = %d}"
                .formatted(setpoint))
        .rig();
  }

  /** As after SIGKILL. */
  void restartMonitor() {
    restartMonitor(RIG);
  }

  void restartMonitor(Rig rig) {
    journal.rollBack();
    intake =
        new Intake(
            List.of(WatchedRig.marked(rig, calibration)),
            journal,
            this::fromMonitor,
            () -> EPOCH_MILLIS + millis,
            new IntakeListener() {});
  }

  void startPlant(Rig rig) {
    demandsOfBoot = 0;
    plant = new PlantRecorder(rig.timing(), start(Node.PLANT, boot(rig)).plantEvents());
  }

  /** Returns once the monitor has acknowledged all of the plant's events. */
  void stopPlant() {
    plant.finish(millis * MILLISECOND);
    plant = null;
    run(20);
    for (int waited = 0; !nodes.get(Node.PLANT).delivered() && waited < 2000; waited += 20) {
      run(20);
    }
    nodes.remove(Node.PLANT);
    flying.add(NodeStatus.absence(new Topics("r"), Node.PLANT, "stopped"));
  }

  void startVoter(Rig rig, String... faults) {
    voter = new EventRecorder(rig.timing(), start(Node.VOTER, boot(rig, faults)).voterEvents());
    latched = true;
    scannedMillis = millis;
    frozenUntilMillis = 0;
  }

  void startChannel(Node channel, String fingerprint, String... faults) {
    start(channel, boot(RIG, faults).withCalibration(fingerprint));
  }

  /** Its pins keep their levels. */
  void killVoter() {
    voter = null;
    nodes.remove(Node.VOTER);
  }

  void freezeVoter(int forMillis) {
    frozenUntilMillis = millis + forMillis;
  }

  /** A whole demand, and the rest after it. */
  void demand() {
    begin();
    run(200);
    fall();
    run(700);
  }

  void begin() {
    marked++;
    demandsOfBoot++;
    rise();
  }

  void rise() {
    marker = true;
    edgeMillis = millis;
    riseMillis = millis;
  }

  void fall() {
    marker = false;
    edgeMillis = millis;
  }

  void run(int forMillis) {
    for (long end = millis + forMillis; millis < end; millis += STEP_MILLIS) {
      boolean frozen = millis < frozenUntilMillis;
      if (plant != null) {
        PlantRecorder.Feedback feedback =
            latched ? PlantRecorder.Feedback.OPEN : PlantRecorder.Feedback.CLOSED;
        plant.step(
            millis * MILLISECOND,
            marker ? 1 : 0,
            demandsOfBoot,
            feedbackWired ? feedback : PlantRecorder.Feedback.NOT_WIRED);
      }
      if (millis == riseMillis + 102 && !latched && millis - pulsedMillis < 250) {
        leftPowered.add(marked);
      }
      if (voter != null && !frozen) {
        vote();
      }
      if (millis % 20 == 0) {
        exchange(frozen);
      }
    }
  }

  /** The evidence of the only set. */
  Evidence evidence() {
    assertThat(journal.sets()).hasSize(1);
    return journal.set(journal.sets().get(0).key()).evidence();
  }

  @Override
  public void close() {
    journal.close();
  }

  private void vote() {
    boolean tripped = marker && channelsTrip && millis - edgeMillis >= 10;
    boolean relayClosed = !latched;
    long heldUpMillis = millis - scannedMillis;
    latched = tripped || heldUpMillis > 200 || (latched && (marker || millis - edgeMillis < 60));
    scannedMillis = millis;
    pulsedMillis = latched ? pulsedMillis : millis;
    long flags =
        Stream.of(Flag.A_ALIVE, Flag.A_VALID, Flag.B_ALIVE, Flag.B_VALID, Flag.PERMIT_WIRED)
                .mapToLong(flag -> flag.when(true))
                .sum()
            | Flag.A_TRIPPED.when(tripped)
            | Flag.B_TRIPPED.when(tripped)
            | Flag.LATCHED.when(latched)
            | Flag.RELAY_CLOSED.when(relayClosed)
            | Flag.MARKER.when(marker && !markerWireBroken)
            | Flag.PERMIT.when(marker)
            | Flag.STALLED.when(heldUpMillis > 10);
    voter.step(
        VoterState.of(flags, 1, latched ? FirstOut.A_AND_B : FirstOut.NONE), millis * MILLISECOND);
  }

  private void exchange(boolean voterFrozen) {
    long nanos = millis * MILLISECOND;
    nodes.forEach(
        (node, reporter) -> {
          if (node != Node.VOTER || !voterFrozen) {
            reporter.step(nanos);
          }
        });
    List<Message> arrived = List.copyOf(flying);
    flying.clear();
    for (Message message : arrived) {
      String levels = message.topic().substring("divmon/r/".length());
      NodeReporter reporter = nodes.get(Node.at(levels.split("/", -1)[0]).orElseThrow());
      if (!levels.endsWith("/ack") && !dropped.contains(levels)) {
        intake.receive(
            new Delivery(new Message(message.topic(), message.payload(), false), "", () -> {}),
            nanos);
      } else if (levels.endsWith("/ack") && reporter != null) {
        reporter.acknowledged(message.payload(), nanos);
      }
    }
    intake.step(nanos);
  }

  private Boot boot(Rig rig, String... faults) {
    return new Boot(
        "boot" + ++boots,
        TripSettings.of(rig).fingerprint(),
        WiringKind.SIMULATED,
        List.of(faults));
  }

  private NodeReporter start(Node node, Boot boot) {
    NodeReporter reporter =
        new NodeReporter(
            RIG,
            node,
            boot,
            new Outbox(disks.computeIfAbsent(node, absent -> new MemoryDisk()), outboxBytes),
            (message, delivered) -> flying.add(message),
            () -> EPOCH_MILLIS + millis + clockErrorMillis.getOrDefault(node, 0L),
            () -> node == Node.PLANT ? Map.of("demands", demandsOfBoot) : Map.of());
    nodes.put(node, reporter);
    return reporter;
  }

  private boolean fromMonitor(Message message, Runnable delivered) {
    if (message.topic().endsWith("/ack")) {
      flying.add(message);
    } else if (message.topic().endsWith("/alarm")) {
      alarms.add(Payload.parse(message.payload()).name("kind"));
    }
    delivered.run();
    return true;
  }
}
