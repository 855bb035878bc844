package org.divmon.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Outcomes from {@code mosquitto_pub} until the estimate counts them, beside {@code mosquitto_sub}
 * merely receiving the same from the same broker. The monitor's first round includes its compiler's
 * warming up.
 */
final class IntakeBenchmark implements Benchmark {
  /** Below the 65,535 message ids that {@code mosquitto_pub} can have waiting. */
  private static final int OUTCOMES = 60_000;

  private static final int ROUNDS = 3;
  private static final int DEFAULT_WINDOW = 20;
  private static final int WIDE_WINDOW = 1000;

  @Override
  public List<Figure> run(Path checkout, Path workFolder) throws Exception {
    Path rig =
        Files.writeString(workFolder.resolve("rig.toml"), "name = 'r'\nbound.target.pfd = 1e-4");
    List<Figure> figures = new ArrayList<>();
    for (int window : List.of(WIDE_WINDOW, DEFAULT_WINDOW)) {
      try (OutcomeTraffic traffic = new OutcomeTraffic(workFolder, window)) {
        double peer = 0;
        for (int round = 0; round < ROUNDS; round++) {
          Process receiver = traffic.receiver("peer" + round, OUTCOMES);
          traffic.send("peer" + round, 0, OUTCOMES);
          long startNanos = System.nanoTime();
          receiver.waitFor();
          peer += seconds(startNanos);
        }
        traffic.monitor(checkout, workFolder.resolve(window + ".db"), List.of(rig));
        double first = 0;
        double ours = 0;
        for (int round = 0; round < ROUNDS; round++) {
          traffic.send("r", round * OUTCOMES, OUTCOMES);
          long startNanos = System.nanoTime();
          traffic.awaitEstimate("r", (round + 1L) * OUTCOMES);
          ours += seconds(startNanos);
          first = round == 0 ? ours : first;
        }
        figures.add(
            new Figure(
                "durable intake of outcomes, max_inflight_messages " + window,
                String.format(
                    Locale.ROOT,
                    "%.0f/s (the first %d at %.0f/s); mosquitto_sub %.0f/s; ratio %.2f",
                    ROUNDS * OUTCOMES / ours,
                    OUTCOMES,
                    OUTCOMES / first,
                    ROUNDS * OUTCOMES / peer,
                    peer / ours),
                "ratio at least 0.5",
                peer / ours >= 0.5));
      }
    }
    return figures;
  }

  private static double seconds(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
