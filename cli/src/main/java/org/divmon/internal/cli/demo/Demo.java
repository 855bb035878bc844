package org.divmon.internal.cli.demo;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerConnection;
import org.divmon.internal.common.mqtt.BrokerSession;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.text.Durations;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.TextReport;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** One run of the demo, from starting its processes to its assessment. */
public final class Demo {
  private static final long POLL_MILLIS = 50;
  private static final long CLEAN_UP_SECONDS = 40;
  private static final long START_NANOS = 120_000_000_000L;

  /** Ctrl-C reaches every process at once, so a child may end before the demo has heard of it. */
  private static final long SIGNAL_MILLIS = 500;

  /** The monitor publishes an estimate within 250 ms of a change. */
  private static final long LAST_WORD_MILLIS = 400;

  private final PrintWriter out;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final BlockingQueue<Message> heard = new LinkedBlockingQueue<>(10_000);
  private final long startNanos = System.nanoTime();

  public Demo(PrintWriter out) {
    this.out = out;
  }

  /**
   * Runs until it is stopped, the time is over, or one of its processes ends.
   *
   * @param durationNanos counted from when the monitor is ready
   */
  public void run(int httpPort, int mqttPort, @Nullable Path journal, long durationNanos)
      throws InterruptedException {
    // The logger cannot start once the JVM is shutting down, which is when it would first be used.
    Logger.debug("the demo starts");
    try (DemoRig processes = new DemoRig(mqttPort)) {
      out.println("Starting a broker and monitor, two channels, a voter and a plant...");
      Rig rig = processes.start(httpPort, journal);
      DemoLog narrator = new DemoLog(new Topics(rig.name()), out);
      if (!awaitMonitor(processes)) {
        return;
      }
      BrokerSession session =
          new BrokerSession("divmon-demo-console", false, narrator.filters(), null);
      try (BrokerConnection connection =
          new BrokerConnection(Broker.at(processes.brokerUrl()), session, this::hear)) {
        long readyNanos = System.nanoTime();
        connection.start();
        processes.startPlant();
        introduce(processes, rig);
        while (System.nanoTime() - readyNanos < durationNanos && goesOn(processes)) {
          narrate(narrator, POLL_MILLIS);
        }
        processes.stopBoards();
        narrate(narrator, LAST_WORD_MILLIS);
      }
      narrator.assessment().ifPresent(assessment -> conclude(assessment, journal));
    } finally {
      ended.countDown();
    }
  }

  /** Ends the run from another thread, and returns once it has cleaned up. */
  public void stopAndWait() {
    stopping.countDown();
    try {
      boolean unused = ended.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean awaitMonitor(DemoRig processes) throws InterruptedException {
    while (processes.dashboard().isEmpty()) {
      if (stopping.await(POLL_MILLIS, TimeUnit.MILLISECONDS) || !goesOn(processes)) {
        return false;
      }
      if (System.nanoTime() - startNanos > START_NANOS) {
        throw new OperationException("the demo's monitor has not started in two minutes");
      }
    }
    return true;
  }

  private boolean goesOn(DemoRig processes) throws InterruptedException {
    for (DemoProcess child : processes.children()) {
      if (!child.alive() && !stopping.await(SIGNAL_MILLIS, TimeUnit.MILLISECONDS)) {
        throw child.death();
      }
    }
    return stopping.getCount() > 0;
  }

  private void hear(Delivery delivery) {
    if (!heard.offer(delivery.message())) {
      Logger.debug("the console has fallen behind, and leaves out a message");
    }
  }

  private void narrate(DemoLog narrator, long millis) throws InterruptedException {
    long endNanos = System.nanoTime() + 1_000_000 * millis;
    for (long left = 1; left > 0; left = endNanos - System.nanoTime()) {
      Message message = heard.poll(left, TimeUnit.NANOSECONDS);
      if (message != null) {
        narrator.tell(message, (System.nanoTime() - startNanos) / 1e9);
      }
    }
  }

  private void introduce(DemoRig processes, Rig rig) {
    out.println();
    out.println("  Dashboard  " + processes.dashboard().orElseThrow());
    out.println("  MQTT       " + processes.brokerUrl() + ", topics divmon/" + rig.name() + "/#");
    out.println(
        "  Processes  "
            + processes.children().stream()
                .map(child -> child.name() + " " + child.pid())
                .collect(Collectors.joining(", ")));
    out.println();
    out.println(
        "The plant is an invented hot-water loop, on simulated wiring. Two faults are injected:");
    for (DemoRig.Blindness each : DemoRig.FAULTS) {
      out.println("  %s is blind to %s (%s)".formatted(each.side(), each.meaning(), each.fault()));
    }
    out.println(
        "A channel must trip within %s of each demand. Ctrl-C stops the demo."
            .formatted(Durations.format(rig.timing().deadlineNanos())));
    out.println();
  }

  private void conclude(Assessment assessment, @Nullable Path journal) {
    out.println();
    out.print(
        TextReport.of(
            assessment,
            List.of(
                "Simulated wiring, with injected faults: this says nothing about a real rig.",
                journal == null
                    ? "Nothing was stored; --journal FILE keeps the evidence."
                    : "The evidence is in " + journal + ".")));
    out.flush();
  }
}
