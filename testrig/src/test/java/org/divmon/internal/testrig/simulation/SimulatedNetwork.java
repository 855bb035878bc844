package org.divmon.internal.testrig.simulation;

import static org.divmon.internal.testrig.simulation.Truth.RIG;
import static org.divmon.internal.testrig.simulation.Truth.TICK_NANOS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.divmon.internal.board.testing.MemoryDisk;
import org.divmon.internal.board.uplink.NodeReporter;
import org.divmon.internal.board.uplink.Outbox;
import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.identity.Calibration;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeStatus;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.live.Intake;
import org.divmon.internal.monitor.live.IntakeListener;
import org.divmon.internal.monitor.live.WatchedRig;

/** The real reporters, outboxes, intake, judge and journal, around a network that misbehaves. */
final class SimulatedNetwork implements AutoCloseable {
  /** One boot of a node, with a record of the events that its outbox was allowed to lose. */
  static final class RunningNode {
    final String name;
    final int firstTick;
    final Outbox outbox;
    final List<VoterEvent> events = new ArrayList<>();

    /** How many of the events are on the disk, and so must survive a crash. */
    int durable;

    RunningNode(String name, int firstTick, Outbox outbox) {
      this.name = name;
      this.firstTick = firstTick;
      this.outbox = outbox;
    }

    int tick(long nanos) {
      return firstTick + (int) (nanos / TICK_NANOS);
    }
  }

  private record Flying(int arrival, long order, Message message) {}

  static final String PLANT_BOOT = "plant";

  private static final int POLL = 10;
  private static final int COMMIT = 25;
  private static final long YEAR_MILLIS = 31_536_000_000L;
  private static final Topics TOPICS = new Topics(RIG.name());
  private static final String SETTINGS = TripSettings.of(RIG).fingerprint();

  final Journal journal = Journal.temporary();
  final List<RunningNode> boots = new ArrayList<>();
  final List<Message> published = new ArrayList<>();

  /** Is given what arrives on any ack topic. */
  Consumer<Message> ackListener = message -> {};

  private final WatchedRig watched;
  private final Scenario scenario;
  private final Random random;

  /** The plant's clock and messages have a stream of their own. */
  private final Random plantRandom;

  private final Map<Node, MemoryDisk> disks = new EnumMap<>(Node.class);
  private final Map<Node, NodeReporter> reporters = new EnumMap<>(Node.class);
  private final PriorityQueue<Flying> flying =
      new PriorityQueue<>(
          Comparator.comparingInt(Flying::arrival).thenComparingLong(Flying::order));
  private Intake intake;
  private Outbox plantOutbox;
  private int plantLeft = Integer.MAX_VALUE;
  private long sent;
  private int bootCount;
  private int now;

  SimulatedNetwork(Scenario scenario, Random random, Random plantRandom) {
    this(WatchedRig.marked(RIG, Calibration.NONE), scenario, random, plantRandom);
  }

  SimulatedNetwork(WatchedRig watched, Scenario scenario, Random random, Random plantRandom) {
    this.watched = watched;
    this.plantRandom = plantRandom;
    this.scenario = scenario;
    this.random = random;
  }

  NodeReporter boot(Node node) {
    return boot(node, outbox(node, scenario.outboxBytes));
  }

  private NodeReporter boot(Node node, Outbox outbox) {
    Boot boot =
        new Boot("boot" + ++bootCount, SETTINGS, WiringKind.SIMULATED, Scenario.FAULTS.labels());
    return start(node, boot, outbox, wallClock(random), Map::of);
  }

  /**
   * In half the seeds, the plant's wall clock is wrong all along: by a moment, or by up to a day.
   */
  EventSink bootPlant(Supplier<Map<String, Object>> heartbeat) {
    LongSupplier jumping = wallClock(plantRandom);
    long errorMillis =
        plantRandom.nextBoolean()
            ? (long) (Math.pow(plantRandom.nextDouble(-1, 1), 15) * 864e5)
            : 0;
    plantOutbox = outbox(Node.PLANT, plantRandom.nextInt(8) == 0 ? scenario.outboxBytes : 1 << 20);
    return start(
            Node.PLANT,
            new Boot(PLANT_BOOT, SETTINGS, WiringKind.SIMULATED, List.of()),
            plantOutbox,
            () -> jumping.getAsLong() + errorMillis,
            heartbeat)
        .plantEvents();
  }

  private NodeReporter start(
      Node node,
      Boot boot,
      Outbox outbox,
      LongSupplier wallClock,
      Supplier<Map<String, Object>> heartbeat) {
    NodeReporter reporter =
        new NodeReporter(
            RIG, node, boot, outbox, (message, delivered) -> send(message), wallClock, heartbeat);
    reporters.put(node, reporter);
    return reporter;
  }

  private Outbox outbox(Node node, long bytes) {
    return new Outbox(disks.computeIfAbsent(node, any -> new MemoryDisk()), bytes);
  }

  EventSink bootVoter(int tick) {
    Outbox outbox = outbox(Node.VOTER, scenario.outboxBytes);
    EventSink sink = boot(Node.VOTER, outbox).voterEvents();
    RunningNode boot = new RunningNode("boot" + bootCount, tick, outbox);
    boots.add(boot);
    return (sequence, nanos, state) -> {
      boot.events.add(new VoterEvent(boot.name, sequence, nanos, state));
      sink.accept(sequence, nanos, state);
    };
  }

  /** Whether the plant's record is incomplete, as it also is where there is no plant. */
  boolean plantLostEvents() {
    return plantOutbox == null || plantOutbox.lost() > 0;
  }

  void crash(Node node) {
    reporters.remove(node);
  }

  /** Runs one step of a node's uplink, if the node is running and a step is due. */
  void report(Node node, int tick) {
    if (tick % POLL == 0 && reporters.containsKey(node)) {
      disks.get(node).full(is(Fact.DISK_FULL));
      reporters.get(node).step(tick * TICK_NANOS);
      if (node == Node.PLANT && tick > Scenario.END && reporters.get(node).delivered()) {
        reporters.remove(node);
        send(NodeStatus.absence(TOPICS, node, "stopped"));
        plantLeft = tick;
      }
      if (node == Node.VOTER && !is(Fact.DISK_FULL)) {
        RunningNode boot = boots.get(boots.size() - 1);
        boot.durable = boot.events.size();
      }
    }
  }

  void step(int tick) {
    now = tick;
    if (is(Fact.MONITOR_DOWN)) {
      intake = null;
    } else if (intake == null) {
      // As after SIGKILL: what was received but not committed is gone.
      journal.rollBack();
      intake =
          new Intake(
              List.of(watched),
              journal,
              this::fromMonitor,
              wallClock(random),
              new IntakeListener() {});
      intake.connected(!is(Fact.BROKER_DOWN));
    } else if (is(Fact.BROKER_DOWN) != scenario.truth.at(Fact.BROKER_DOWN, tick - 1)) {
      intake.connected(!is(Fact.BROKER_DOWN));
    }
    while (!flying.isEmpty() && flying.peek().arrival() <= tick) {
      deliver(flying.remove().message());
    }
    if (intake != null && tick % COMMIT == 0) {
      intake.step(tick * TICK_NANOS);
    }
  }

  /**
   * Whether the plant has left, every outbox is empty, and all that the journal holds has been
   * published.
   */
  boolean drained() {
    return now - plantLeft > 4 * COMMIT
        && flying.isEmpty()
        && intake.published()
        && reporters.values().stream().allMatch(NodeReporter::delivered);
  }

  @Override
  public void close() {
    journal.close();
  }

  private void deliver(Message message) {
    if (is(Fact.BROKER_DOWN)) {
      return;
    }
    if (message.topic().endsWith("/ack")) {
      ackListener.accept(message);
      reporters.forEach(
          (node, reporter) -> {
            if (message.topic().equals(TOPICS.ack(node))) {
              reporter.acknowledged(message.payload(), now * TICK_NANOS);
            }
          });
    } else if (intake != null) {
      Message fresh = new Message(message.topic(), message.payload(), false);
      intake.receive(new Delivery(fresh, "", () -> {}), now * TICK_NANOS);
    }
  }

  private boolean fromMonitor(Message message, Runnable delivered) {
    if (is(Fact.BROKER_DOWN) || message.topic().endsWith("/ack")) {
      return send(message);
    }
    published.add(message);
    delivered.run();
    return true;
  }

  /** A bad network loses, repeats and delays messages, and so reorders them. */
  boolean send(Message message) {
    if (is(Fact.BROKER_DOWN)) {
      return false;
    }
    double trouble = is(Fact.BAD_NETWORK) ? 0.2 : 0;
    Random draws = message.topic().contains("/plant/") ? plantRandom : random;
    do {
      int delay = draws.nextDouble() < trouble ? draws.nextInt(2 * Truth.SECOND) : 0;
      if (draws.nextDouble() >= trouble) {
        flying.add(new Flying(now + 1 + delay, sent++, message));
      }
    } while (draws.nextDouble() < trouble);
    return true;
  }

  /** Each process's wall clock jumps by its own amount, up to forty years either way. */
  private LongSupplier wallClock(Random draws) {
    long jumpMillis = (long) (Math.pow(draws.nextDouble(-1, 1), 9) * 40 * YEAR_MILLIS);
    return () -> 56 * YEAR_MILLIS + 2L * now + (is(Fact.CLOCKS_WRONG) ? jumpMillis : 0);
  }

  private boolean is(Fact fact) {
    return scenario.truth.at(fact, now);
  }
}
