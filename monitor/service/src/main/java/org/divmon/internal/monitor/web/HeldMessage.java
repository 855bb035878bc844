package org.divmon.internal.monitor.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import org.divmon.internal.monitor.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A message of one rig. Its age is taken from its arrival, since no two wall clocks need agree.
 *
 * @param number grows with each message of the rig
 * @param topic the levels after the rig's name
 * @param arrivalNanos on the monitor's monotonic clock; null if it came out of a store
 */
record HeldMessage(long number, String topic, String payload, @Nullable Long arrivalNanos) {
  @Nullable Long ageMillis(long nowNanos) {
    return arrivalNanos == null ? null : Math.max(0, nowNanos - arrivalNanos) / 1_000_000;
  }

  /** A missing node if the payload is not JSON. */
  JsonNode json() {
    try {
      return Json.MAPPER.readTree(payload);
    } catch (JsonProcessingException notJson) {
      return MissingNode.getInstance();
    }
  }
}
