package org.divmon.internal.board.uplink;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.NodeEvent;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A node's events, oldest first, until the monitor acknowledges them. One thread uses it.
 *
 * <p>Only the oldest and the newest segment are in memory. While the disk fails, events are still
 * sent from the newest. An event for which there is no room is lost: the older ones are kept, so a
 * gap is never filled later.
 */
public final class Outbox {
  private final OutboxDisk disk;
  private final long limitBytes;
  private final Deque<OutboxSegment> segments = new ArrayDeque<>();
  private @Nullable OutboxSegment newest;
  private long nextNumber = 1;
  private long bytes;
  private long lost;
  private boolean overflowing;
  private boolean diskFailing;

  /** Opens an outbox for one boot, behind the events that earlier boots left. */
  public Outbox(OutboxDisk disk, long limitBytes) {
    this.disk = disk;
    this.limitBytes = limitBytes;
    try {
      for (String name : disk.list().stream().sorted().toList()) {
        if (OutboxSegment.NAME.matcher(name).matches()) {
          OutboxSegment segment = new OutboxSegment(name, disk.size(name));
          segments.add(segment);
          bytes += segment.bytes();
          nextNumber = segment.number() + 1;
        } else if (name.endsWith(".events")) {
          Logger.warn("the outbox file {} is from a newer divmon; it is kept, but not sent", name);
        }
      }
    } catch (IOException unreadable) {
      diskFailed(unreadable);
    }
  }

  /** Takes the boot's next event. It is durable after {@link #flush}. */
  public void add(NodeEvent event) {
    if (newest != null && newest.full()) {
      flush();
      if (!diskFailing) {
        if (!newest.equals(segments.peekFirst())) {
          newest.events.clear();
        }
        newest = null;
      }
    }
    if (bytes >= limitBytes || (newest != null && newest.full())) {
      if (!overflowing) {
        Logger.warn("the outbox is full: events are lost until the monitor takes some");
      }
      overflowing = true;
      lost++;
      return;
    }
    overflowing = false;
    if (newest == null) {
      newest = new OutboxSegment(nextNumber++);
      segments.add(newest);
    }
    bytes -= newest.bytes();
    newest.add(event);
    bytes += newest.bytes();
  }

  public void flush() {
    try {
      if (newest != null && newest.write(disk) && diskFailing) {
        diskFailing = false;
        Logger.info("the outbox can be written again");
      }
    } catch (IOException failure) {
      diskFailed(failure);
    }
  }

  /** Some of the oldest events, in order and all of one boot. Empty only if the outbox is. */
  public List<NodeEvent> oldest() {
    for (OutboxSegment first; (first = segments.peekFirst()) != null; ) {
      if (first.events.isEmpty()) {
        load(first);
      }
      if (!first.events.isEmpty()) {
        return Collections.unmodifiableList(first.events);
      }
      dropOldest();
    }
    return List.of();
  }

  /** Forgets those of the {@link #oldest} that the monitor has, and returns how many they were. */
  public int acknowledge(Ack ack) {
    OutboxSegment first = segments.peekFirst();
    if (first == null) {
      return 0;
    }
    int before = first.events.size();
    if (first.events.removeIf(
            event -> event.boot().equals(ack.boot()) && event.sequence() <= ack.sequence())
        && first.events.isEmpty()) {
      dropOldest();
    }
    return before - first.events.size();
  }

  public long bytes() {
    return bytes;
  }

  /** The events that this boot has dropped for lack of room, or found damaged. */
  public long lost() {
    return lost;
  }

  /** Whether the last attempt to write failed, so that a crash would lose the newest events. */
  public boolean diskFailing() {
    return diskFailing;
  }

  private void load(OutboxSegment segment) {
    try {
      int damaged = segment.load(disk);
      if (damaged > 0) {
        lost += damaged;
        Logger.warn("the outbox file {} has {} damaged events", segment.name, damaged);
      }
    } catch (IOException unreadable) {
      lost++;
      Logger.warn("cannot read the outbox file {}: {}", segment.name, unreadable.toString());
    }
  }

  private void dropOldest() {
    OutboxSegment first = segments.removeFirst();
    bytes -= first.bytes();
    if (first.equals(newest)) {
      newest = null;
    }
    try {
      disk.delete(first.name);
    } catch (IOException failure) {
      // The next boot sends the file again, and the monitor ignores the repeats.
      diskFailed(failure);
    }
  }

  private void diskFailed(IOException failure) {
    if (!diskFailing) {
      Logger.warn("cannot write the outbox, so events wait in memory only: {}", failure.toString());
    }
    diskFailing = true;
  }
}
