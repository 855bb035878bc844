package org.divmon.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.FindingOrigin;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalSetWriter;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.judge.Answer;

/** A monitor's start on a large journal, and its memory with many rigs. */
final class MonitorBenchmark implements Benchmark {
  private static final int DEMANDS = 10_000_000;
  private static final int STARTS = 3;
  private static final int RIGS = 100;
  private static final int OUTCOMES_PER_RIG = 1000;
  private static final long SETTLE_MILLIS = 15_000;

  @Override
  public List<Figure> run(Path checkout, Path workFolder) throws Exception {
    try (OutcomeTraffic traffic = new OutcomeTraffic(workFolder, 1000)) {
      return List.of(memory(checkout, workFolder, traffic), restart(checkout, workFolder, traffic));
    }
  }

  private static Figure memory(Path checkout, Path workFolder, OutcomeTraffic traffic)
      throws Exception {
    List<Path> rigs = new ArrayList<>();
    for (int rig = 0; rig < RIGS; rig++) {
      rigs.add(rig(workFolder, "rig" + rig));
    }
    Process monitor = traffic.monitor(checkout, workFolder.resolve("many.db"), rigs);
    for (int rig = 0; rig < RIGS; rig++) {
      traffic.send("rig" + rig, 0, OUTCOMES_PER_RIG);
    }
    for (int rig = 0; rig < RIGS; rig++) {
      traffic.awaitEstimate("rig" + rig, OUTCOMES_PER_RIG);
    }
    // The demands and the histories are published after the estimates.
    Thread.sleep(SETTLE_MILLIS);
    double megabytes = PeakMemory.megabytes(monitor);
    monitor.destroy();
    monitor.waitFor();
    return new Figure(
        "monitor with 100 rigs that send 1,000 outcomes each at once, peak resident",
        String.format(Locale.ROOT, "%.0f MB", megabytes),
        "under 256 MB",
        megabytes < 256);
  }

  private static Figure restart(Path checkout, Path workFolder, OutcomeTraffic traffic)
      throws Exception {
    Path rig = rig(workFolder, "large");
    Path large = workFolder.resolve("large.db");
    fill(large, RigFile.read(rig).rig());
    double empty = startSeconds(checkout, workFolder.resolve("empty.db"), rig, traffic);
    double full = startSeconds(checkout, large, rig, traffic);
    traffic.awaitEstimate("large", DEMANDS);
    return new Figure(
        "monitor start until its first estimate, 10,000,000 demands",
        String.format(
            Locale.ROOT, "%.2f s; empty journal %.2f s; ratio %.2f", full, empty, full / empty),
        "ratio at most 2",
        full <= 2 * empty);
  }

  private static double startSeconds(Path checkout, Path journal, Path rig, OutcomeTraffic traffic)
      throws Exception {
    double[] seconds = new double[STARTS];
    for (int start = 0; start < STARTS; start++) {
      long startNanos = System.nanoTime();
      Process monitor = traffic.monitor(checkout, journal, List.of(rig));
      seconds[start] = (System.nanoTime() - startNanos) / 1e9;
      monitor.destroy();
      monitor.waitFor();
    }
    Arrays.sort(seconds);
    return seconds[STARTS / 2];
  }

  /** B fails one demand in a thousand, and A a tenth of those. */
  private static void fill(Path file, Rig rig) {
    FindingOrigin origin = new FindingOrigin(FindingOrigin.Kind.OUTCOMES, "benchmark");
    try (Journal journal = Journal.open(file)) {
      JournalSetWriter set = journal.set(SetKey.of(rig, EvidenceSource.OUTSIDE, "", ""));
      for (int demand = 1; demand <= DEMANDS; demand++) {
        Answer a = demand % 10_000 == 0 ? Answer.MISSED : Answer.TRIPPED;
        Answer b = demand % 1000 == 0 ? Answer.MISSED : Answer.TRIPPED;
        set.add(origin, Findings.outside("d-" + demand, a, b, "c" + demand % 4));
        if (demand % 100_000 == 0) {
          set.publishedThrough(set.lastPosition());
          journal.commit();
        }
      }
    }
  }

  private static Path rig(Path workFolder, String name) throws Exception {
    return Files.writeString(
        workFolder.resolve(name + ".toml"),
        """
        name = "%s"
        signal.flow.range = [0, 10]
        trip.low-flow = {signal = "flow", below = 4}
        bound.target.pfd = 1e-3
        bound.difficulty = {pfd1 = 0.01, theta_hi = 0.0378}
        """
            .formatted(name));
  }
}
