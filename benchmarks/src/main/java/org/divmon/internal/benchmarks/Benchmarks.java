package org.divmon.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.divmon.internal.benchmarks.Benchmark.Figure;
import org.divmon.internal.common.text.Suggestion;

/** The program behind {@code deploy/scripts/bench}: the checkout, then any benchmarks' names. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Supplier<Benchmark>> all = new LinkedHashMap<>();
    all.put("replay", ReplayBenchmark::new);
    all.put("campaign", CampaignBenchmark::new);
    all.put("plan", PlanBenchmark::new);
    all.put("white-box", WhiteBoxBenchmark::new);
    all.put("faults", FaultListBenchmark::new);
    all.put("intake", IntakeBenchmark::new);
    all.put("monitor", MonitorBenchmark::new);
    all.put("scan", ScanBenchmark::new);
    List<String> names = List.of(arguments).subList(1, arguments.length);
    for (String name : names) {
      if (!all.containsKey(name)) {
        System.err.println(
            "no benchmark \"" + name + "\"" + Suggestion.forUnknown(name, all.keySet()));
        System.exit(2);
      }
    }
    for (Map.Entry<String, Supplier<Benchmark>> entry : all.entrySet()) {
      if (names.isEmpty() || names.contains(entry.getKey())) {
        System.out.println(entry.getKey());
        run(entry.getValue().get(), Path.of(arguments[0]).toAbsolutePath().normalize());
      }
    }
    System.exit(0);
  }

  private static void run(Benchmark benchmark, Path checkout) throws Exception {
    Path scratch = Files.createTempDirectory("divmon-bench");
    try {
      for (Figure figure : benchmark.run(checkout, scratch)) {
        System.out.printf(
            "  %-6s %s: %s (target: %s)%n",
            figure.met() ? "met" : "MISSED", figure.what(), figure.measured(), figure.target());
      }
    } finally {
      delete(scratch);
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
