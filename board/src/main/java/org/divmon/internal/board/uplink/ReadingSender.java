package org.divmon.internal.board.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.link.BadPayload;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.ReadingFormat;
import org.divmon.internal.common.link.ReadingRequest;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.Transport;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/**
 * Sends a channel's scans in batches, as a step function on an injected clock and transport. The
 * scan thread uses {@link #after}'s sink, and one other thread the steps, on the scan's clock.
 *
 * <p>Scans that the transport cannot take wait a few seconds in memory of a fixed size, and are
 * then dropped and counted. The last minute's batches, sent or dropped, go out again if the monitor
 * asks.
 */
public final class ReadingSender {
  public static final long PERIOD_NANOS = 100_000_000L;

  /** Long enough for a first connection, or for a broker's restart. */
  public static final long LONGEST_WAIT_NANOS = 5_000_000_000L;

  /** Keeps a whole packet within the 8,092 bytes to which some brokers are limited by default. */
  private static final int MOST_BYTES = 8000;

  private final Boot boot;
  private final String topic;
  private final Transport transport;
  private final ReadingFormat format;
  private final ScanReadingQueue queue;
  private final int roomBytes;
  private final List<ChannelScan> batch = new ArrayList<>();
  private final AtomicLong expired = new AtomicLong();
  private final KeptBatches kept = new KeptBatches();
  private final AtomicReference<@Nullable ReadingRequest> request = new AtomicReference<>();
  private long firstScan;
  private int batchBytes;
  private @Nullable Long stepNanos;

  public ReadingSender(Rig rig, Node node, Boot boot, Transport transport) {
    this.boot = boot;
    this.topic = new Topics(rig.name()).readings(node);
    this.transport = transport;
    format = new ReadingFormat(rig);
    queue = new ScanReadingQueue(rig, LONGEST_WAIT_NANOS + 2 * PERIOD_NANOS);
    String head = format.write(new ReadingBatch(boot, Long.MAX_VALUE, Long.MAX_VALUE, List.of()));
    int headBytes = (topic + head).getBytes(UTF_8).length;
    // A rig whose signals' names nearly fill a message gets larger ones, not one for each scan.
    roomBytes = headBytes < MOST_BYTES * 7 / 8 ? MOST_BYTES - headBytes : headBytes;
  }

  /** A sink that gives each scan to another, and then keeps it for sending. */
  public ChannelEventSink after(ChannelEventSink events) {
    return (channel, counts, nowNanos) -> {
      events.step(channel, counts, nowNanos);
      queue.step(channel, counts, nowNanos);
    };
  }

  /** Sends the scans that wait, if {@link #PERIOD_NANOS} has passed since it last did. */
  public void step(long nowNanos) {
    if (stepNanos == null || nowNanos - stepNanos >= PERIOD_NANOS) {
      stepNanos = nowNanos;
      if (flush(nowNanos)) {
        ReadingRequest latest = request.getAndSet(null);
        if (latest != null) {
          kept.want(latest);
        }
        kept.resend(transport);
      }
    }
  }

  /** Takes a payload from the channel's {@code ack} topic. Any thread may call it. */
  public void requested(String payload) {
    try {
      ReadingRequest wanted = ReadingRequest.parse(payload);
      if (wanted.boot().equals(boot.boot())) {
        request.set(wanted);
      }
    } catch (BadPayload ignored) {
      // It acknowledges events, or is nothing that a monitor sends.
    }
  }

  /** Sends the scans that wait at once, and returns whether the transport took them all. */
  public boolean flush(long nowNanos) {
    boolean more = true;
    while (more) {
      more = fill(nowNanos);
      if (!batch.isEmpty() && !send(nowNanos)) {
        return false;
      }
    }
    return true;
  }

  /** How many scans the transport did not take in time. Any thread may ask. */
  public long dropped() {
    return queue.lost() + expired.get();
  }

  /** Adds scans to the batch, and returns whether it left any for another batch. */
  private boolean fill(long nowNanos) {
    if (!batch.isEmpty() && tooOld(batch.get(0), nowNanos)) {
      expired.addAndGet(batch.size());
      keep(message(nowNanos));
    }
    for (long number = queue.nextNumber(); number > 0; number = queue.nextNumber()) {
      ChannelScan scan = queue.next();
      if (batch.isEmpty()) {
        firstScan = number;
        batchBytes = 0;
      } else if (number != firstScan + batch.size()
          || batchBytes + format.mostBytes(scan) > roomBytes) {
        return true;
      }
      queue.remove();
      batch.add(scan);
      batchBytes += format.mostBytes(scan);
    }
    return false;
  }

  private boolean tooOld(ChannelScan scan, long nowNanos) {
    return queue.sinceBootNanos(nowNanos) - scan.nanos() > LONGEST_WAIT_NANOS;
  }

  private boolean send(long nowNanos) {
    Message message = message(nowNanos);
    boolean taken = transport.publish(message);
    if (taken) {
      keep(message);
    }
    return taken;
  }

  private Message message(long nowNanos) {
    // A scan may have run since the caller read the clock.
    long sentNanos = Math.max(queue.sinceBootNanos(nowNanos), lastNanos());
    return new Message(
        topic, format.write(new ReadingBatch(boot, firstScan, sentNanos, batch)), false);
  }

  private void keep(Message message) {
    kept.add(firstScan, lastNanos(), message);
    batch.clear();
  }

  private long lastNanos() {
    return batch.get(batch.size() - 1).nanos();
  }
}
