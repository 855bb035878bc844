package org.divmon.internal.common.link;

import org.divmon.internal.common.json.Json;

/**
 * The monitor's request, on a channel's {@code ack} topic, to send readings of one boot again.
 *
 * @param fromNanos the time of the first scan that is wanted
 * @param beforeScan the number of the first later scan that the monitor has
 */
public record ReadingRequest(String boot, long fromNanos, long beforeScan) {
  public static ReadingRequest parse(String text) {
    Payload payload = Payload.parse(text);
    return new ReadingRequest(
        payload.name("boot"), payload.count("from_nanos"), payload.count("before_scan"));
  }

  public String toJson() {
    return Json.compact(this);
  }
}
