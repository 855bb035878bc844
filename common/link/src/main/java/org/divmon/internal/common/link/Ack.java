package org.divmon.internal.common.link;

import org.divmon.internal.common.json.Json;

/**
 * The monitor's acknowledgement that a boot's events up to this one are in its journal, or lost for
 * good.
 */
public record Ack(String boot, long sequence) {
  /** The most events that a node has sent and the monitor has not yet acknowledged. */
  public static final int WINDOW = 64;

  public static Ack parse(String text) {
    Payload payload = Payload.parse(text);
    return new Ack(payload.name("boot"), payload.count("sequence"));
  }

  public String toJson() {
    return Json.compact(this);
  }
}
