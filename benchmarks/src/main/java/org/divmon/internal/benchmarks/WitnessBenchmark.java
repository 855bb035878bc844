package org.divmon.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.divmon.internal.common.host.LoopbackPorts;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.mqtt.BrokerClient;
import org.divmon.internal.common.mqtt.BrokerSession;
import org.divmon.internal.common.rigfile.RigFile;

/**
 * One monitor process, with its dashboard, as the witness of many rigs. Each has 8 signals at a 10
 * ms scan and a demand every 5 s. The monitor's figures count only if it finds all those demands.
 */
final class WitnessBenchmark implements Benchmark {
  private static final int RIGS = 20;
  private static final int CYCLES = 18;

  /**
   * Between one rig and the next. All demands then come early enough to be judged in their cycle.
   */
  private static final int STAGGER_MILLIS = 100;

  private final Map<String, String> estimates = new ConcurrentHashMap<>();
  private final Map<String, Integer> alarms = new ConcurrentHashMap<>();
  private final List<GeneratedRig> rigs = new ArrayList<>();

  private final boolean builtIn;

  /** With the broker in the monitor's own process, or else with Mosquitto. */
  WitnessBenchmark(boolean builtIn) {
    this.builtIn = builtIn;
  }

  @Override
  public List<Figure> run(Path checkout, Path workFolder) throws Exception {
    List<Path> files = new ArrayList<>();
    for (int rig = 0; rig < RIGS; rig++) {
      files.add(Files.writeString(workFolder.resolve(rig + ".toml"), GeneratedRig.file("r" + rig)));
    }
    try (OutcomeTraffic traffic = new OutcomeTraffic(workFolder, 1000)) {
      int port = LoopbackPorts.probe(0);
      String url = builtIn ? "tcp://127.0.0.1:" + port : traffic.url();
      List<String> flags = List.of(builtIn ? "--mqtt=" + port : "--broker=" + url, "--http=0");
      Process monitor = traffic.monitor(checkout, workFolder.resolve("journal.db"), files, flags);
      Broker broker = Broker.at(url);
      BrokerClient listener = listen(broker);
      try (listener) {
        List<RigFile> read = files.stream().map(RigFile::read).toList();
        Duration before = processorTime(monitor);
        long ranNanos = play(read, broker, workFolder);
        return figures(monitor, processorTime(monitor).minus(before), ranNanos);
      } finally {
        rigs.forEach(GeneratedRig::close);
      }
    }
  }

  private BrokerClient listen(Broker broker) throws Exception {
    Topics every = new Topics("+");
    return BrokerClient.connect(
        broker,
        new BrokerSession("benchmark", false, List.of(every.estimate(), every.alarm()), null),
        delivery -> {
          if (delivery.message().topic().endsWith("/alarm")) {
            alarms.merge(Payload.parse(delivery.message().payload()).name("kind"), 1, Integer::sum);
          } else {
            estimates.put(delivery.message().topic(), delivery.message().payload());
          }
        });
  }

  /** Starts the rigs one after another, runs them in real time, and returns how long that took. */
  private long play(List<RigFile> files, Broker broker, Path workFolder) {
    long startNanos = System.nanoTime();
    for (int millis = 0; millis < CYCLES * GeneratedRig.CYCLE_MILLIS; millis++) {
      long dueNanos = startNanos + millis * 1_000_000L;
      while (System.nanoTime() - dueNanos < 0) {
        LockSupport.parkNanos(dueNanos - System.nanoTime());
      }
      if (millis % STAGGER_MILLIS == 0 && rigs.size() < files.size()) {
        rigs.add(
            new GeneratedRig(
                files.get(rigs.size()), broker, workFolder, millis + GeneratedRig.CYCLE_MILLIS));
      }
      for (GeneratedRig rig : rigs) {
        rig.step(millis, dueNanos);
      }
    }
    return System.nanoTime() - startNanos;
  }

  private List<Figure> figures(Process monitor, Duration used, long ranNanos) throws Exception {
    double cores = (double) used.toNanos() / ranNanos;
    double megabytes = PeakMemory.megabytes(monitor);
    double watched =
        rigs.stream().mapToDouble(it -> figure(it, "watched", "share")).min().orElse(0);
    return List.of(
        new Figure(
            "monitor as the witness of 20 rigs, processor time",
            format("%.2f of a core over %.0f s", cores, ranNanos / 1e9),
            "under one core",
            cores < 1),
        new Figure(
            "its peak resident memory",
            format("%.0f MB", megabytes),
            "under 256 MB",
            megabytes < 256),
        new Figure(
            "share of time watched, on the worst rig",
            format("%.1f%%", 100 * watched),
            "at least 95%",
            watched >= 0.95),
        demands());
  }

  private Figure demands() {
    int made = rigs.stream().mapToInt(GeneratedRig::demands).sum();
    long ok = total("ok");
    long disputed = total("disputed");
    long unknown = total("unknown");
    return new Figure(
        "demands counted as ok",
        format(
            "%d of %d; %d inconclusive, %d disputed, %d unknown, alarms: %s",
            ok, made, total("inconclusive"), disputed, unknown, alarms.isEmpty() ? "none" : alarms),
        "all, and no alarm",
        ok == made && disputed + unknown == 0 && alarms.isEmpty());
  }

  private long total(String count) {
    return rigs.stream().mapToLong(rig -> (long) figure(rig, "counts", count)).sum();
  }

  /** A number of a rig's latest estimate; 0 if it has none. */
  private double figure(GeneratedRig rig, String group, String key) {
    String estimate = estimates.getOrDefault(new Topics(rig.name()).estimate(), "{}");
    double value = Payload.parse(estimate).numbers(group).getOrDefault(key, 0.0);
    return Double.isNaN(value) ? 0 : value;
  }

  private static Duration processorTime(Process process) {
    return process.info().totalCpuDuration().orElseThrow();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
