package org.divmon.internal.cli.shared;

import picocli.CommandLine.Option;

/** The seed of a run's demands, and the threads that play them. */
public final class SeedOptions {
  public static final long MOST_DEMANDS = 1_000_000_000_000L;
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--seed",
      paramLabel = "S",
      required = true,
      description = "A whole number. The same seed gives the same demands.")
  private long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public long seed() {
    return seed;
  }

  public int threads() {
    FlagValues.within("--threads", threads, 1, MOST_THREADS);
    return threads;
  }
}
