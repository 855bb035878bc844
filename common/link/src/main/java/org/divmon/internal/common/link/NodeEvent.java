package org.divmon.internal.common.link;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.event.VoterState;

/**
 * An event of the voter, a channel or the plant, as outboxes and journals store it.
 *
 * @param nanos since the boot's first scan, on the node's monotonic clock
 * @param epochMillis on the node's wall clock, which only labels the event
 * @param state a {@link VoterState}, a {@link PlantState}, or a channel's {@link #TRIPPED} and
 *     {@link #VALID}
 * @param causes a channel's tripped functions
 * @param values a channel's readings in their units; NaN for a bad one
 */
public record NodeEvent(
    Boot fromBoot,
    long sequence,
    long nanos,
    long epochMillis,
    long state,
    List<String> causes,
    Map<String, Double> values) {

  public static final long TRIPPED = 1;
  public static final long VALID = 2;

  /** Leaves room to add any duration to a time, and one to a sequence number. */
  private static final long LARGEST = 1L << 62;

  public static NodeEvent ofVoter(
      Boot fromBoot, long sequence, long nanos, long epochMillis, long state) {
    return new NodeEvent(fromBoot, sequence, nanos, epochMillis, state, List.of(), Map.of());
  }

  public static NodeEvent read(Payload payload) {
    NodeEvent event =
        new NodeEvent(
            Boot.read(payload),
            payload.count("sequence"),
            payload.count("nanos"),
            Timestamps.parse(payload.name("timestamp")),
            payload.count("state"),
            payload.names("causes"),
            payload.numbers("values"));
    if (event.sequence == 0 || event.sequence > LARGEST || event.nanos > LARGEST) {
      throw new BadPayload("\"sequence\" or \"nanos\" is out of range");
    }
    return event;
  }

  public String boot() {
    return fromBoot.boot();
  }

  /** The same event, labelled by another wall clock. */
  public NodeEvent at(long otherMillis) {
    return new NodeEvent(fromBoot, sequence, nanos, otherMillis, state, causes, values);
  }

  public VoterEvent toVoterEvent() {
    return new VoterEvent(boot(), sequence, nanos, state);
  }

  /** The stored form, which {@link #read} reads. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("timestamp", Timestamps.format(epochMillis));
    fromBoot.addTo(fields);
    fields.put("sequence", sequence);
    // A clock that went back before the first scan must not make the event unreadable.
    fields.put("nanos", Math.max(0, nanos));
    fields.put("state", state);
    addReadings(fields);
    return fields;
  }

  /** Adds a channel's causes and values. */
  public void addReadings(Map<String, Object> fields) {
    if (!values.isEmpty() || !causes.isEmpty()) {
      fields.put("causes", causes);
      fields.put("values", values);
    }
  }

  /** Spells a state out as 0 or 1 for each line, for those who plot it. */
  public static void addLines(Node node, long state, Map<String, Object> fields) {
    if (node == Node.VOTER) {
      for (Flag flag : Flag.values()) {
        fields.put(flag.name().toLowerCase(Locale.ROOT), flag.in(state) ? 1 : 0);
      }
      fields.put("first_out", VoterState.firstOut(state).name().toLowerCase(Locale.ROOT));
    } else if (node == Node.PLANT) {
      for (PlantState bit : PlantState.values()) {
        fields.put(bit.name().toLowerCase(Locale.ROOT), bit.in(state) ? 1 : 0);
      }
    } else {
      fields.put("tripped", (state & TRIPPED) != 0 ? 1 : 0);
      fields.put("valid", (state & VALID) != 0 ? 1 : 0);
    }
  }
}
