package org.divmon.internal.monitor.publish;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Payload;

/** An alarm whose cause is still there, and when it was raised. */
public record ActiveAlarm(Alarm alarm, long sinceMillis) {
  private static final String DETAIL = "detail ";

  /** Reads a line of {@link #stored}. */
  public static ActiveAlarm read(String line) {
    Payload in = Payload.parse(line);
    Map<String, Object> details = new TreeMap<>();
    in.fields()
        .forEach(
            (key, value) -> {
              if (key.startsWith(DETAIL) && value != null) {
                details.put(key.substring(DETAIL.length()), value);
              }
            });
    return new ActiveAlarm(
        new Alarm(
            new AlarmCause(AlarmKind.valueOf(in.name("kind")), text(in, "subject")),
            text(in, "occasion"),
            AlarmPriority.valueOf(in.name("priority")),
            text(in, "message"),
            in.count("count"),
            in.count("quiet_s"),
            details),
        in.count("since_ms"));
  }

  /** The one line in which a journal keeps it. */
  public String stored() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", alarm.cause().kind().name());
    fields.put("subject", alarm.cause().subject());
    fields.put("occasion", alarm.occasion());
    fields.put("priority", alarm.priority().name());
    fields.put("message", alarm.message());
    fields.put("count", alarm.count());
    fields.put("quiet_s", alarm.quietSeconds());
    fields.put("since_ms", Math.max(0, sinceMillis));
    alarm.details().forEach((key, value) -> fields.put(DETAIL + key, value));
    return Json.compact(fields);
  }

  /** Text of any length, which {@link Payload#name} would refuse. */
  private static String text(Payload in, String key) {
    return String.valueOf(in.fields().get(key));
  }
}
