package org.divmon.internal.monitor.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** One quantity over time. Each value holds until the next, and none is known between stretches. */
record Series(List<Stretch> stretches) {
  /** A value that holds from one time until just before another; NaN for a bad reading. */
  record Stretch(long fromNanos, long untilNanos, double value) {}

  /** The part between two times. */
  Series between(long fromNanos, long untilNanos) {
    return new Series(
        stretches.stream()
            .filter(it -> it.untilNanos() >= fromNanos && it.fromNanos() <= untilNanos)
            .map(
                it ->
                    new Stretch(
                        Math.max(fromNanos, it.fromNanos()),
                        Math.min(untilNanos, it.untilNanos()),
                        it.value()))
            .toList());
  }

  /** The values that are not bad. */
  DoubleStream values() {
    return stretches.stream().mapToDouble(Stretch::value).filter(value -> !Double.isNaN(value));
  }

  /**
   * The change over a window, per second, as a rate trip measures it (T6). It is known only where
   * both ends of the window are.
   */
  Series rate(long windowNanos) {
    List<Stretch> rates = new ArrayList<>();
    int now = 0;
    int before = 0;
    while (now < stretches.size() && before < stretches.size()) {
      Stretch late = stretches.get(now);
      Stretch early = stretches.get(before);
      long from = Math.max(late.fromNanos(), early.fromNanos() + windowNanos);
      long until = Math.min(late.untilNanos(), early.untilNanos() + windowNanos);
      if (from < until) {
        rates.add(new Stretch(from, until, (late.value() - early.value()) * 1e9 / windowNanos));
      }
      if (late.untilNanos() == until) {
        now++;
      } else {
        before++;
      }
    }
    return new Series(rates);
  }
}
