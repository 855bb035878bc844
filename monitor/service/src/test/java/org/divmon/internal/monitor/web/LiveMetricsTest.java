package org.divmon.internal.monitor.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.publish.ActiveAlarm;
import org.divmon.internal.monitor.publish.ActiveAlarms;
import org.divmon.internal.monitor.publish.Alarm;
import org.divmon.internal.monitor.publish.ChannelValues;
import org.junit.jupiter.api.Test;

class LiveMetricsTest {
  private static final Rig RIG =
      RigFile.parse(
              """
              name = 'r'
              signal.p = {unit = 'bar', range = [0, 15], bits = 4}
              signal.q.range = [0, 1]
              """)
          .rig();

  private final LatestMessages latest = new LatestMessages();

  @Test
  void onlyAGoodAndFreshReadingHasASample() {
    ChannelScan scan = new ChannelScan(0, new int[] {6, Channel.BAD}, false, true, new BitSet());
    latest.state().accept(new ChannelValues(RIG, 0, scan, null, List.of("q")), 0);

    assertThat(metrics(0).lines().filter(line -> line.startsWith("divmon_reading{")))
        .containsExactly("divmon_reading{rig=\"r\",channel=\"a\",signal=\"p\",unit=\"bar\"} 6.0");
    assertThat(metrics(0))
        .contains("divmon_readings_fresh{rig=\"r\",channel=\"b\"} 0\n")
        .contains("divmon_signal_deviating{rig=\"r\",signal=\"q\"} 1\n");
    assertThat(metrics(3_000_000_000L)).doesNotContain("divmon_reading");
  }

  @Test
  void allActiveAlarmsAreCountedThoughTheirMessageListsFifty() {
    ActiveAlarm relay = new ActiveAlarm(Alarm.relayFault("x"), 0);
    ActiveAlarms alarms = new ActiveAlarms("r", 0, Collections.nCopies(60, relay));
    latest.state().accept(alarms, 0);

    assertThat(metrics(0))
        .contains("divmon_active_alarms{rig=\"r\",priority=\"high\"} 60\n")
        .contains("divmon_active_alarms{rig=\"r\",priority=\"low\"} 0\n")
        .contains("divmon_active_alarms_by_kind{rig=\"r\",kind=\"relay_fault\"} 60\n");
    Payload message = Payload.parse(alarms.message().payload());
    assertThat(message.count("count")).isEqualTo(60);
    assertThat((List<?>) message.fields().get("alarms")).hasSize(50);
  }

  private String metrics(long nowNanos) {
    return Metrics.of(Map.of("r", latest), nowNanos);
  }
}
