package org.divmon.internal.common.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads one rig's batches on the {@code readings} topic. Each scan is a row: {@code
 * [nanos, state, [counts], [tripped functions]]}.
 *
 * <p>A message names its signals, because two rig files with the same trip settings may list them
 * in another order, and may differ in those that no trip function reads.
 */
public final class ReadingFormat {
  /** Leaves room to add any duration to a time, and any batch to a scan's number. */
  private static final long LARGEST = 1L << 62;

  private static final int LONGEST_NUMBER = 19;
  private static final int ROW_PARTS = 4;
  private static final int UNKNOWN_SIGNAL = -1;

  private final Rig rig;
  private final String settings;
  private final List<Map<String, Object>> signals;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final int[] used;
  private final int rowBytes;

  public ReadingFormat(Rig rig) {
    this.rig = rig;
    settings = TripSettings.of(rig).fingerprint();
    signals = rig.signals().stream().map(ReadingFormat::describe).toList();
    used = IntStream.range(0, signals.size()).filter(rig::uses).toArray();
    int bytes = "[,0,[],[]],".length() + LONGEST_NUMBER;
    for (int index = 0; index < signals.size(); index++) {
      Signal signal = rig.signals().get(index);
      indexes.put(signal.name(), index);
      bytes += Math.max("-1,".length(), (signal.maxCount() + ",").length());
    }
    rowBytes = bytes;
  }

  public String write(ReadingBatch batch) {
    Map<String, Object> fields = new LinkedHashMap<>();
    batch.boot().addTo(fields);
    fields.put("signals", signals);
    fields.put("first_scan", batch.firstScan());
    fields.put("sent_nanos", batch.sentNanos());
    fields.put("scans", (Json.Elements) rows -> batch.scans().forEach(it -> rows.accept(row(it))));
    return Json.compact(fields);
  }

  /** The most bytes that a scan adds to a message. */
  public int mostBytes(ChannelScan scan) {
    return rowBytes + "999,".length() * scan.functions().cardinality();
  }

  /**
   * Reads a batch, with its counts in the order of this rig's signals. A signal that no trip
   * function reads is a bad reading if the channel lacks it or scales it differently.
   *
   * @return empty if the channel has other trip settings, so that its counts mean nothing here
   * @throws BadPayload if any part of it is malformed
   */
  public Optional<ReadingBatch> read(Payload payload) {
    Boot boot = Boot.read(payload);
    if (!boot.settings().equals(settings)) {
      return Optional.empty();
    }
    int[] columns = columns(list(payload.fields().get("signals"), "\"signals\""));
    long sentNanos = whole(payload.count("sent_nanos"), 0, LARGEST, "\"sent_nanos\"");
    List<ChannelScan> scans = new ArrayList<>();
    long earliestNanos = 0;
    for (Object row : list(payload.fields().get("scans"), "\"scans\"")) {
      ChannelScan scan = scan(list(row, "a scan"), columns);
      if (scan.nanos() < earliestNanos || scan.nanos() > sentNanos) {
        throw new BadPayload("the scans' times must be in order, and none after \"sent_nanos\"");
      }
      earliestNanos = scan.nanos();
      scans.add(scan);
    }
    if (scans.isEmpty()) {
      throw new BadPayload("\"scans\" is empty");
    }
    long firstScan = whole(payload.count("first_scan"), 1, LARGEST, "\"first_scan\"");
    return Optional.of(new ReadingBatch(boot, firstScan, sentNanos, scans));
  }

  private static Map<String, Object> describe(Signal signal) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", signal.name());
    fields.put("low", signal.low());
    fields.put("high", signal.high());
    fields.put("bits", signal.bits());
    return fields;
  }

  private static List<Object> row(ChannelScan scan) {
    long state = (scan.tripped() ? NodeEvent.TRIPPED : 0) | (scan.valid() ? NodeEvent.VALID : 0);
    Json.Elements counts =
        out -> {
          for (int count : scan.counts()) {
            out.accept(count);
          }
        };
    Json.Elements functions =
        out -> {
          BitSet tripped = scan.functions();
          for (int at = tripped.nextSetBit(0); at >= 0; at = tripped.nextSetBit(at + 1)) {
            out.accept(at);
          }
        };
    return List.of(scan.nanos(), state, counts, functions);
  }

  /** For each of the message's signals, its index in this rig. */
  private int[] columns(List<?> described) {
    int[] columns = new int[described.size()];
    BitSet found = new BitSet();
    for (int column = 0; column < columns.length; column++) {
      if (!(described.get(column) instanceof Map<?, ?> signal
          && signal.get("name") instanceof String name
          && signal.get("low") instanceof Number low
          && signal.get("high") instanceof Number high
          && signal.get("bits") instanceof Long bits)) {
        throw new BadPayload("each of \"signals\" must have a name, low, high and bits");
      }
      int index = indexes.getOrDefault(name, UNKNOWN_SIGNAL);
      Signal own = index == UNKNOWN_SIGNAL ? null : rig.signals().get(index);
      if (own == null
          || own.low() != low.doubleValue()
          || own.high() != high.doubleValue()
          || own.bits() != bits) {
        columns[column] = UNKNOWN_SIGNAL;
      } else if (found.get(index)) {
        throw new BadPayload("\"signals\" has a signal twice");
      } else {
        found.set(index);
        columns[column] = index;
      }
    }
    for (int index : used) {
      if (!found.get(index)) {
        throw new BadPayload("\"signals\" lacks one that a trip function reads, with its range");
      }
    }
    return columns;
  }

  private ChannelScan scan(List<?> row, int[] columns) {
    if (row.size() != ROW_PARTS) {
      throw new BadPayload("a scan must be [nanos, state, counts, functions]");
    }
    long nanos = whole(row.get(0), 0, LARGEST, "a scan's time");
    long state = whole(row.get(1), 0, NodeEvent.TRIPPED | NodeEvent.VALID, "a scan's state");
    List<?> sent = list(row.get(2), "a scan's counts");
    if (sent.size() != columns.length) {
      throw new BadPayload("a scan must have one count for each of \"signals\"");
    }
    int[] counts = new int[signals.size()];
    Arrays.fill(counts, Channel.BAD);
    for (int column = 0; column < columns.length; column++) {
      int index = columns[column];
      int most = index == UNKNOWN_SIGNAL ? Integer.MAX_VALUE : rig.signals().get(index).maxCount();
      int count = (int) whole(sent.get(column), Channel.BAD, most, "a count");
      if (index != UNKNOWN_SIGNAL) {
        counts[index] = count;
      }
    }
    BitSet functions = new BitSet(0);
    for (Object function : list(row.get(3), "a scan's functions")) {
      functions.set((int) whole(function, 0, rig.trips().size() - 1L, "a function's index"));
    }
    return new ChannelScan(
        nanos, counts, (state & NodeEvent.TRIPPED) != 0, (state & NodeEvent.VALID) != 0, functions);
  }

  private static List<?> list(@Nullable Object value, String what) {
    if (value instanceof List<?> items) {
      return items;
    }
    throw new BadPayload(what + " must be a list");
  }

  private static long whole(@Nullable Object value, long least, long most, String what) {
    if (value instanceof Long number && number >= least && number <= most) {
      return number;
    }
    throw new BadPayload(what + " must be a whole number from " + least + " to " + most);
  }
}
