package org.divmon.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** One measurement of speed or memory. */
interface Benchmark {
  /**
   * Measures, and gives one figure for each target.
   *
   * @param checkout the top folder of the checkout, which has the {@code divmon} launcher
   * @param scratch an empty folder, deleted afterwards
   */
  List<Figure> run(Path checkout, Path scratch) throws Exception;

  /** A measured value in words, with its peer's value where there is one, beside its target. */
  record Figure(String what, String measured, String target, boolean met) {}
}
