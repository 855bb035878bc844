package org.divmon.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The most memory that a process ever had resident, as the kernel reports it. */
final class PeakMemory {
  private static final String MEASURING_SCRIPT =
      """
      import resource, subprocess, sys
      subprocess.run(sys.argv[1:], check=True, capture_output=True)
      print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
      """;

  private PeakMemory() {}

  /** The peak so far of a process that is still running. */
  static double megabytes(Process running) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + running.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> toMegabytes(line.replaceAll("\\D", "")))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Runs a command to its end under Python, which can ask for the peak of a process that has ended.
   */
  static double megabytes(Path folder, String... command) throws IOException, InterruptedException {
    String[] watched =
        Stream.concat(Stream.of("/usr/bin/python3", "-c", MEASURING_SCRIPT), Stream.of(command))
            .toArray(String[]::new);
    return toMegabytes(WallTime.process(folder, "", watched).strip());
  }

  private static double toMegabytes(String kibibytes) {
    return Long.parseLong(kibibytes) * 1024 / 1e6;
  }
}
