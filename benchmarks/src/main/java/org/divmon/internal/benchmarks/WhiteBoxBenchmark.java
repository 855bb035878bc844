package org.divmon.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.divmon.inference.Counts;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.assessment.Evidence;
import org.divmon.internal.monitor.bound.BoundTables;

/**
 * The white-box posterior in a running JVM, beside JAGS sampling the same model. JAGS is not
 * charged for starting up, nor for writing or summarising its samples.
 */
final class WhiteBoxBenchmark implements Benchmark {
  private static final Counts COUNTS = new Counts(9975, 12, 10, 3);
  private static final double LIVE_LIMIT_MILLIS = 250;
  private static final String RIG =
      """
      name = "bench"
      prior = { kind = "white-box", a = [1, 999], b = [1, 999], share = [1, 3] }
      bound.target.pfd = 1e-4
      bound.fixed = { pfd1 = 0.01, theta_hi = 0.0378, theta_lo = 0.0066 }
      bound.moving = { pfd1 = "observed", theta_hi = 0.0378 }
      """;
  private static final String MODEL =
      """
      model {
        pA ~ dbeta(1, 999)
        pB ~ dbeta(1, 999)
        u ~ dbeta(1, 3)
        least <- max(0, pA + pB - 1)
        pAB <- least + u * (min(pA, pB) - least)
        p[1] <- 1 - pA - pB + pAB
        p[2] <- pA - pAB
        p[3] <- pB - pAB
        p[4] <- pAB
        counts ~ dmulti(p, 10000)
      }
      """;
  private static final String SCRIPT =
      """
      model in "model.bug"
      data in "data.R"
      compile, nchains(1)
      initialize
      update 1000
      monitor pAB
      update %d
      exit
      """;

  @Override
  public List<Figure> run(Path checkout, Path workFolder) throws Exception {
    RigFile file = RigFile.parse(RIG);
    Assessor assessor = new Assessor(file, BoundTables.read(file));
    double ours = WallTime.medianMillis(31, () -> assessor.estimates(COUNTS));
    // A new failure each time, so that the assessor can reuse nothing.
    AtomicLong failures = new AtomicLong();
    double live =
        WallTime.medianMillis(
            7,
            () ->
                assessor.assess(
                    Evidence.of(COUNTS.plus(new Counts(0, failures.incrementAndGet(), 0, 0)))));
    Files.writeString(workFolder.resolve("model.bug"), MODEL);
    Files.writeString(workFolder.resolve("data.R"), "\"counts\" <- c(9975, 12, 10, 3)\n");
    double peer = jagsMillis(workFolder, 100_001) - jagsMillis(workFolder, 1);
    return List.of(
        new Figure(
            "white-box posterior of A, B and the system, warm",
            String.format(
                Locale.ROOT,
                "%.1f ms; JAGS for 100,000 samples %.0f ms; ratio %.3f",
                ours,
                peer,
                ours / peer),
            "ratio at most 0.1",
            ours <= peer / 10),
        new Figure(
            "white-box assessment after a failure, with the demands needed for three bounds, warm",
            String.format(Locale.ROOT, "%.0f ms", live),
            "at most 250 ms",
            live <= LIVE_LIMIT_MILLIS));
  }

  private static double jagsMillis(Path workFolder, int samples) throws Exception {
    Files.writeString(workFolder.resolve("run.cmd"), SCRIPT.formatted(samples));
    return WallTime.medianMillis(
        3, () -> WallTime.process(workFolder, "Updating " + samples, "jags", "run.cmd"));
  }
}
