package org.divmon.internal.testrig.simulation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Counts what the seeds have exercised, so that a rule cannot pass only because its case never
 * arose.
 */
final class Tally {
  final Map<String, Long> counts = new ConcurrentHashMap<>();

  void add(String what) {
    counts.merge(what, 1L, Long::sum);
  }
}
