package org.divmon.internal.board.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.BadPayload;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;

/**
 * One file of an outbox, with consecutive events of one boot.
 *
 * <p>Version 1 is named {@code NUMBER.v1.events}. Each line is the CRC-32 of an event's JSON in
 * eight hexadecimal digits, a space, and that JSON. A line that fails its check is a lost event.
 */
final class OutboxSegment {
  static final Pattern NAME = Pattern.compile("\\d{12}\\.v1\\.events");

  private static final int MOST_EVENTS = 256;
  private static final int MOST_BYTES = 256 * 1024;
  private static final int CHECK_CHARACTERS = 9;

  final String name;

  /** The events that await acknowledgement. Empty while the segment is on disk only. */
  final List<NodeEvent> events = new ArrayList<>();

  private final ByteArrayOutputStream unwritten = new ByteArrayOutputStream(0);
  private long writtenBytes;
  private int added;

  OutboxSegment(long number) {
    this(String.format(Locale.ROOT, "%012d.v1.events", number), 0);
  }

  OutboxSegment(String name, long writtenBytes) {
    this.name = name;
    this.writtenBytes = writtenBytes;
  }

  long number() {
    return Long.parseLong(name.substring(0, name.indexOf('.')));
  }

  long bytes() {
    return writtenBytes + unwritten.size();
  }

  boolean full() {
    return added >= MOST_EVENTS || bytes() >= MOST_BYTES;
  }

  void add(NodeEvent event) {
    String json = Json.compact(event.fields());
    unwritten.writeBytes((check(json) + json + "\n").getBytes(UTF_8));
    events.add(event);
    added++;
  }

  /** Returns whether there was anything to write. After a failure, the next call tries again. */
  boolean write(OutboxDisk disk) throws IOException {
    if (unwritten.size() == 0) {
      return false;
    }
    disk.write(name, writtenBytes, unwritten.toByteArray());
    writtenBytes += unwritten.size();
    unwritten.reset();
    return true;
  }

  /** Reads the file's events, and returns the number of damaged lines. */
  int load(OutboxDisk disk) throws IOException {
    int damaged = 0;
    for (String line : new String(disk.read(name), UTF_8).lines().toList()) {
      String json = line.substring(Math.min(CHECK_CHARACTERS, line.length()));
      try {
        if (line.startsWith(check(json))) {
          events.add(NodeEvent.read(Payload.parse(json)));
        } else {
          damaged++;
        }
      } catch (BadPayload unreadable) {
        damaged++;
      }
    }
    return damaged;
  }

  private static String check(String json) {
    CRC32 crc = new CRC32();
    crc.update(json.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue()) + " ";
  }
}
