package org.divmon.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** One measurement of speed or memory. */
interface Benchmark {
  /**
   * Measures, and gives one figure for each target.
   *
   * @param checkout the top folder of the checkout, which has the {@code divmon} launcher
   * @param workFolder an empty folder, deleted afterwards
   */
  List<Figure> run(Path checkout, Path workFolder) throws Exception;

  /**
   * A measured value in words, and its target. The words include the value of the program that it
   * is compared with, if any.
   */
  record Figure(String what, String measured, String target, boolean met) {}
}
