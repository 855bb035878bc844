package org.divmon.internal.monitor.witness;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The times during which something held. Each span includes its start and not its end. Only the
 * newest are kept.
 */
final class Spans {
  private static final int MOST = 2048;

  /** The spans on another clock, where starts and ends may move by different amounts. */
  record Shifted(Spans spans, long startShiftNanos, long endShiftNanos) {
    boolean holds(long nanos) {
      Map.Entry<Long, Long> span = spans.ends.floorEntry(nanos - startShiftNanos);
      return span != null && nanos < span.getValue() + endShiftNanos;
    }

    /** The first time after this one at which {@link #holds} may change. */
    long nextChangeNanos(long nanos) {
      Long start = spans.ends.higherKey(nanos - startShiftNanos);
      Map.Entry<Long, Long> span = spans.ends.floorEntry(nanos - startShiftNanos);
      long next = start == null ? Long.MAX_VALUE : start + startShiftNanos;
      return span != null && nanos < span.getValue() + endShiftNanos
          ? Math.min(next, span.getValue() + endShiftNanos)
          : next;
    }
  }

  private final TreeMap<Long, Long> ends = new TreeMap<>();

  /** Adds a span that starts no earlier than the last one. */
  void add(long fromNanos, long untilNanos) {
    Map.Entry<Long, Long> last = ends.lastEntry();
    if (last != null && fromNanos <= last.getValue()) {
      ends.put(last.getKey(), Math.max(untilNanos, last.getValue()));
    } else {
      ends.put(fromNanos, untilNanos);
      if (ends.size() > MOST) {
        ends.pollFirstEntry();
      }
    }
  }

  /** Whether it held at any time from one to the other, both included. */
  boolean overlaps(long fromNanos, long toNanos) {
    Map.Entry<Long, Long> span = ends.floorEntry(toNanos);
    return span != null && span.getValue() > fromNanos;
  }

  /** The start of the oldest span, if older ones may have been dropped for lack of room. */
  long completeFromNanos() {
    return ends.size() < MOST ? Long.MIN_VALUE : ends.firstKey();
  }

  /** Forgets all that came before a time. */
  void forgetBefore(long nanos) {
    while (!ends.isEmpty() && ends.firstKey() < nanos) {
      long end = ends.pollFirstEntry().getValue();
      if (end > nanos) {
        ends.put(nanos, end);
      }
    }
  }

  void forEach(BiConsumer<Long, Long> span) {
    ends.forEach(span);
  }
}
