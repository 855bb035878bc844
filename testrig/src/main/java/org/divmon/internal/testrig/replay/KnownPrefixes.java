package org.divmon.internal.testrig.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import org.divmon.internal.monitor.journal.Recording;

/** Passes rows on, and notes each known recording that is an exact prefix of them. */
final class KnownPrefixes implements RecordingRows {
  /** A prefix, and the time up to which it was played, the hold of its last row included. */
  private record Ancestor(Recording recording, long endNanos) {}

  private final HashedRows rows;
  private final Map<String, Recording> known;
  private final NavigableSet<Long> knownLengths;
  private final Runnable nowAndThen;
  private final List<Ancestor> ancestors = new ArrayList<>();
  private long nextLength;
  private long lastNanos;
  private long stepNanos;

  /**
   * Starts before the first row.
   *
   * @param known by hash
   * @param nowAndThen is called every few hundred rows
   */
  KnownPrefixes(
      HashedRows rows,
      long scanNanos,
      Map<String, Recording> known,
      NavigableSet<Long> knownLengths,
      Runnable nowAndThen) {
    this.rows = rows;
    this.known = known;
    this.knownLengths = knownLengths;
    this.nowAndThen = nowAndThen;
    stepNanos = scanNanos;
    nextLength = lengthAfter(0);
  }

  @Override
  public boolean next() {
    if (!rows.next()) {
      return false;
    }
    stepNanos = rows.nanos() > lastNanos ? rows.nanos() - lastNanos : stepNanos;
    lastNanos = rows.nanos();
    if (rows.count() == nextLength) {
      Recording prefix = known.get(rows.hash());
      if (prefix != null) {
        ancestors.add(new Ancestor(prefix, lastNanos + stepNanos));
      }
      nextLength = lengthAfter(nextLength);
    }
    if (rows.count() % 512 == 0) {
      nowAndThen.run();
    }
    return true;
  }

  @Override
  public long nanos() {
    return rows.nanos();
  }

  @Override
  public double[] values() {
    return rows.values();
  }

  /**
   * The shortest prefix that reached this time, and so has named what was found there. Later
   * findings do not take its name, since two different recordings may have grown from it.
   */
  Optional<Recording> firstToReach(long nanos) {
    return ancestors.stream()
        .filter(ancestor -> nanos < ancestor.endNanos())
        .map(Ancestor::recording)
        .findFirst();
  }

  Optional<Recording> longestPrefix() {
    return ancestors.stream().map(Ancestor::recording).reduce((shorter, longer) -> longer);
  }

  private long lengthAfter(long length) {
    Long next = knownLengths.higher(length);
    return next == null ? Long.MAX_VALUE : next;
  }
}
