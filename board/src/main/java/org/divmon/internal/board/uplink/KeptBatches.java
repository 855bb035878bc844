package org.divmon.internal.board.uplink;

import java.util.ArrayDeque;
import java.util.Deque;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.ReadingRequest;
import org.divmon.internal.common.link.Transport;
import org.jspecify.annotations.Nullable;

/** A channel's latest batches, for a monitor that has missed them. One thread uses it. */
final class KeptBatches {
  private static final long KEPT_NANOS = 60_000_000_000L;

  /** One megabyte, which a board's heap can spare. */
  private static final long MOST_CHARACTERS = 1 << 20;

  /** Spreads a long answer over several steps, so that it does not flood the monitor. */
  private static final long MOST_CHARACTERS_AT_ONCE = MOST_CHARACTERS / 16;

  private record Kept(long firstScan, long lastNanos, Message message) {
    int characters() {
      return message.payload().length();
    }
  }

  private final Deque<Kept> kept = new ArrayDeque<>();
  private long characters;
  private @Nullable ReadingRequest wanted;

  void add(long firstScan, long lastNanos, Message message) {
    kept.add(new Kept(firstScan, lastNanos, message));
    characters += kept.getLast().characters();
    while (!kept.isEmpty()
        && (characters > MOST_CHARACTERS || lastNanos - kept.element().lastNanos() > KEPT_NANOS)) {
      characters -= kept.remove().characters();
    }
  }

  /** Takes a request in place of any that has not been answered in full. */
  void want(ReadingRequest request) {
    wanted = request;
  }

  /** Sends the next few batches that are wanted, the oldest first. */
  void resend(Transport transport) {
    ReadingRequest request = wanted;
    if (request == null) {
      return;
    }
    long sent = 0;
    for (Kept batch : kept) {
      if (batch.lastNanos() >= request.fromNanos() && batch.firstScan() < request.beforeScan()) {
        if (sent >= MOST_CHARACTERS_AT_ONCE || !transport.publish(batch.message())) {
          wanted = new ReadingRequest(request.boot(), batch.lastNanos(), request.beforeScan());
          return;
        }
        sent += batch.characters();
      }
    }
    wanted = null;
  }
}
