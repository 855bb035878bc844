package org.divmon.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.divmon.model.faults.Fault;
import org.divmon.model.faults.FaultList;
import org.divmon.model.faults.Improvement;
import org.divmon.model.faults.PfdDistribution;
import org.divmon.model.faults.Quantile;

/** Times the fault model on 10,000 faults, once and with no warm-up, as a command would run it. */
final class FaultListBenchmark implements Benchmark {
  private static final int FAULTS = 10_000;

  @Override
  public List<Figure> run(Path checkout, Path workFolder) {
    // Likely faults of unequal size fill the whole grid, which is the slow case.
    SplittableRandom random = new SplittableRandom(1);
    List<Fault> faults =
        IntStream.range(0, FAULTS)
            .mapToObj(
                i -> new Fault("f" + i, random.nextDouble(0.5), random.nextDouble(1.0 / FAULTS)))
            .toList();

    long startNanos = System.nanoTime();
    FaultList list = new FaultList(faults);
    double error = Math.max(relativeError(list.versionA()), relativeError(list.system()));
    List<Improvement> improvements = list.improvements();
    double seconds = (System.nanoTime() - startNanos) / 1e9;

    return List.of(
        new Figure(
            "Fault model: moments, quantiles and improvements for 10,000 faults",
            String.format(Locale.ROOT, "%.2f s, quantiles within %.2f%%", seconds, 100 * error),
            "under 1 s",
            seconds < 1 && improvements.size() == FAULTS));
  }

  private static double relativeError(PfdDistribution pfd) {
    List<Quantile> quantiles = pfd.quantiles(0.5, 0.9, 0.99, 0.999);
    return quantiles.stream().mapToDouble(each -> each.error() / each.value()).max().orElseThrow();
  }
}
