package org.divmon.internal.monitor.witness;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.monitor.reconcile.Words;

/** How long the voter has run, and for how much of that both channels' readings were known. */
final class WatchedTime {
  private static final long SHORTEST_NANOS = 1_000_000_000L;
  private static final long LONGEST_NANOS = 10_000_000_000L;
  private static final int MOST_TOTALS = 64;

  private record Origin(String set, String boot) {}

  private record Totals(long watchedNanos, long ranNanos) {}

  private final WitnessSink sink;
  private final Map<Origin, Totals> totals = new LinkedHashMap<>();
  private long watchedNanos;
  private long ranNanos;
  private long storedNanos;

  WatchedTime(WitnessSink sink) {
    this.sink = sink;
  }

  void add(long nanos, boolean watched) {
    ranNanos += nanos;
    watchedNanos += watched ? nanos : 0;
  }

  /** Whether enough has gathered to be worth a commit of its own. At first that takes less. */
  boolean due() {
    return worthStoring() && ranNanos >= Math.min(LONGEST_NANOS, storedNanos / 4);
  }

  /**
   * Whether enough has gathered to go with another commit. The channels name the set, so it waits
   * for them.
   */
  boolean worthStoring() {
    return ranNanos >= (storedNanos + watchedNanos > 0 ? SHORTEST_NANOS : LONGEST_NANOS);
  }

  /** Stores what has gathered for a run. */
  void store(VoterRun run) {
    NodeEvent event = run.current;
    if (ranNanos == 0 || event == null) {
      return;
    }
    long wallMillis = event.epochMillis() + (run.mergedNanos - event.nanos()) / 1_000_000;
    Origin origin = new Origin(sink.setOf(run.boot, run.mergedNanos, wallMillis), run.boot.boot());
    Totals before = Objects.requireNonNullElse(totals.remove(origin), new Totals(0, 0));
    Totals now = new Totals(before.watchedNanos() + watchedNanos, before.ranNanos() + ranNanos);
    totals.put(origin, now);
    if (totals.size() > MOST_TOTALS) {
      totals.remove(totals.keySet().iterator().next());
    }
    storedNanos = now.ranNanos();
    watchedNanos = 0;
    ranNanos = 0;
    sink.watched(origin.set(), origin.boot(), now.watchedNanos(), now.ranNanos());
  }

  String save() {
    StringBuilder text = new StringBuilder(Words.line("gathered", watchedNanos, ranNanos));
    totals.forEach(
        (origin, it) ->
            text.append(
                Words.line(
                    "watched", origin.set(), origin.boot(), it.watchedNanos(), it.ranNanos())));
    return text.toString();
  }

  void restore(String kind, Words in) {
    if (kind.equals("gathered")) {
      watchedNanos = in.number();
      ranNanos = in.number();
    } else {
      totals.put(new Origin(in.text(), in.text()), new Totals(in.number(), in.number()));
    }
  }
}
