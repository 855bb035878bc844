package org.divmon.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** {@code divmon plan} as a whole process, beside Python doing the same with SciPy. */
final class PlanBenchmark implements Benchmark {
  private static final int RUNS = 5;
  private static final String ANSWER = "46049";
  private static final String PEER =
      """
      from scipy.stats import beta
      few, enough = 0, 10**15
      while enough - few > 1:
          n = (few + enough) // 2
          few, enough = (few, n) if beta.cdf(1e-4, 1, n + 1) >= 0.99 else (n, enough)
      print(enough)
      """;

  @Override
  public List<Figure> run(Path checkout, Path workFolder) throws Exception {
    String launcher = checkout.resolve("divmon").toString();
    double ours =
        WallTime.medianMillis(
            RUNS,
            () ->
                WallTime.process(workFolder, ANSWER, launcher, "plan", "--pfd", "1e-4", "--json"));
    double peer =
        WallTime.medianMillis(
            RUNS, () -> WallTime.process(workFolder, ANSWER, "/usr/bin/python3", "-c", PEER));
    return List.of(
        new Figure(
            "divmon plan, whole process",
            String.format(
                Locale.ROOT,
                "%.0f ms; Python with SciPy %.0f ms; ratio %.2f",
                ours,
                peer,
                ours / peer),
            "ratio at most 1",
            ours <= peer));
  }
}
