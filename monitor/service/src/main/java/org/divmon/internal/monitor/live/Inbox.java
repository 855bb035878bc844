package org.divmon.internal.monitor.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.divmon.internal.common.link.Delivery;

/** Messages on their way from the connections' threads to the intake's, in bounded memory. */
final class Inbox {
  private static final long MOST_CHARACTERS = 4 << 20;
  private static final int CHARACTERS_PER_MESSAGE = 200;

  /** About three seconds of the readings of 20 rigs. */
  private static final long MOST_READING_CHARACTERS = 2 << 20;

  private final Deque<Delivery> readings = new ArrayDeque<>();
  private long readingCharacters;
  private List<Delivery> deliveries = new ArrayList<>();
  private long characters;
  private boolean closed;

  /** Waits for room, which holds the sender back through the broker. */
  synchronized void put(Delivery delivery) {
    try {
      while (characters > MOST_CHARACTERS && !closed) {
        wait();
      }
      add(delivery);
    } catch (InterruptedException connectionEnded) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Adds a message that its sender will repeat, or drops it if there is no room. Its limit is twice
   * that of {@link #put}, so that outcomes alone cannot fill the room.
   */
  synchronized void offer(Delivery delivery) {
    if (characters <= 2 * MOST_CHARACTERS) {
      add(delivery);
    }
  }

  /**
   * Adds a batch of readings, and drops the oldest if there is no room. Readings have room of their
   * own, so they never hold back or displace another message.
   */
  synchronized void offerReadings(Delivery delivery) {
    if (!closed) {
      readings.add(delivery);
      readingCharacters += characters(delivery);
      while (readingCharacters > MOST_READING_CHARACTERS) {
        readingCharacters -= characters(readings.remove());
      }
      notifyAll();
    }
  }

  /** Takes all that has arrived, after waiting this long at most if nothing has. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, and an early return does no harm.
  synchronized List<Delivery> take(long timeoutMillis) throws InterruptedException {
    if (deliveries.isEmpty() && readings.isEmpty()) {
      wait(timeoutMillis);
    }
    List<Delivery> taken = deliveries;
    // An event is best judged with the readings that led to it already known.
    taken.addAll(0, readings);
    readings.clear();
    readingCharacters = 0;
    deliveries = new ArrayList<>();
    characters = 0;
    notifyAll();
    return taken;
  }

  /** Drops all further messages, unacknowledged. */
  synchronized void close() {
    closed = true;
    notifyAll();
  }

  private void add(Delivery delivery) {
    if (!closed) {
      deliveries.add(delivery);
      characters += characters(delivery);
      notifyAll();
    }
  }

  private static int characters(Delivery delivery) {
    return CHARACTERS_PER_MESSAGE
        + delivery.message().topic().length()
        + delivery.message().payload().length();
  }
}
