package org.divmon.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.divmon.internal.common.link.Payload;

/**
 * {@code divmon campaign} as a whole process at a 10 ms scan, beside the time that a real rig would
 * need for the same stimuli and rests. That depends on how much of it is steady, so both extremes
 * are measured.
 */
final class CampaignBenchmark implements Benchmark {
  private static final double TARGET = 100_000;
  private static final int DEMANDS = 46_049;

  @Override
  public List<Figure> run(Path checkout, Path workFolder) throws Exception {
    double few = PeakMemory.megabytes(workFolder, command(checkout, "blind-regions", DEMANDS));
    double many =
        PeakMemory.megabytes(workFolder, command(checkout, "blind-regions", 10 * DEMANDS));
    return List.of(
        speed(checkout, workFolder, "blind-regions", "default 60 s rearm, steady scans skipped"),
        speed(checkout, workFolder, "demo", "a demand a second, sensor noise, every scan run"),
        new Figure(
            "campaign, peak resident memory",
            String.format(Locale.ROOT, "%.0f MB; with ten times the demands %.0f MB", few, many),
            "constant, within 20%",
            many <= 1.2 * few));
  }

  private static Figure speed(Path checkout, Path workFolder, String rig, String how)
      throws Exception {
    Path out = workFolder.resolve("campaign.json");
    long startNanos = System.nanoTime();
    new ProcessBuilder(command(checkout, rig, DEMANDS))
        .redirectOutput(out.toFile())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    Payload result = Payload.parse(Files.readString(out));
    double rigSeconds = Objects.requireNonNull(result.numbers("campaign").get("simulated_seconds"));
    return new Figure(
        "campaign of 46,049 demands on " + rig + ".toml (" + how + "), whole process",
        String.format(
            Locale.ROOT,
            "%.1f s for %,.0f h of the rig's time; %,.0f times real time",
            seconds,
            rigSeconds / 3600,
            rigSeconds / seconds),
        "at least 100,000 times",
        rigSeconds / seconds >= TARGET);
  }

  private static String[] command(Path checkout, String rig, int demands) {
    return new String[] {
      checkout.resolve("divmon").toString(),
      "campaign",
      checkout.resolve("deploy/rigs/" + rig + ".toml").toString(),
      "--demands=" + demands,
      "--seed=1",
      "--json"
    };
  }
}
