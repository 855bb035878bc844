package org.divmon.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The most memory that a process ever had resident, as the kernel tells its parent. */
final class PeakMemory {
  private static final String PARENT =
      """
      import resource, subprocess, sys
      subprocess.run(sys.argv[1:], check=True, capture_output=True)
      print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
      """;

  private PeakMemory() {}

  static double megabytes(Path folder, String... command) throws IOException, InterruptedException {
    String[] watched =
        Stream.concat(Stream.of("/usr/bin/python3", "-c", PARENT), Stream.of(command))
            .toArray(String[]::new);
    return Double.parseDouble(WallTime.process(folder, "", watched).strip()) * 1024 / 1e6;
  }
}
