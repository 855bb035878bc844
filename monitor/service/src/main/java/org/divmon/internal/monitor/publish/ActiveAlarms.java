package org.divmon.internal.monitor.publish;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Timestamps;
import org.divmon.internal.common.link.Topics;

/** All of a rig's active alarms: the highest priority first, and then the newest. */
public record ActiveAlarms(String rigName, long epochMillis, List<ActiveAlarm> alarms)
    implements LiveState {
  private static final int MOST_LISTED = 50;

  public ActiveAlarms {
    alarms =
        alarms.stream()
            .sorted(
                Comparator.comparing((ActiveAlarm it) -> it.alarm().priority())
                    .thenComparingLong(it -> -it.sinceMillis()))
            .toList();
  }

  public long count(AlarmPriority priority) {
    return alarms.stream().filter(it -> it.alarm().priority() == priority).count();
  }

  public long count(AlarmKind kind) {
    return alarms.stream().filter(it -> it.alarm().cause().kind() == kind).count();
  }

  @Override
  public Message message() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("timestamp", Timestamps.format(epochMillis));
    fields.put("rig", rigName);
    fields.put("count", alarms.size());
    for (AlarmPriority priority : AlarmPriority.values()) {
      fields.put(priority.word(), count(priority));
    }
    fields.put(
        "alarms",
        alarms.stream()
            .limit(MOST_LISTED)
            .map(it -> it.alarm().fields(rigName, it.sinceMillis()))
            .toList());
    return new Message(new Topics(rigName).activeAlarms(), Json.compact(fields), true);
  }
}
