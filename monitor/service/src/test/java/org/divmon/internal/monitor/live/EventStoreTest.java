package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.monitor.journal.Journal;
import org.junit.jupiter.api.Test;

class EventStoreTest {
  @Test
  void aChatteringChannelKeepsEveryEventButItsValuesOnlyOnceAMinute() {
    Boot boot = new Boot("b", "0123456789abcdef", WiringKind.HARDWARE, List.of());
    List<NodeEvent> stored = new ArrayList<>();
    try (Journal journal = Journal.temporary()) {
      EventStore store = new EventStore(Node.CHANNEL_A, journal.rig("r"));
      for (long second = 1; second <= 3600; second++) {
        store.add(
            new NodeEvent(
                boot,
                second,
                second * 1_000_000_000L,
                0,
                NodeEvent.TRIPPED,
                List.of("high"),
                Map.of("pressure", 11.0)));
      }
      store.read("b", 1, 3600, stored::add);
    }

    assertThat(stored).hasSize(3600).allMatch(it -> it.causes().equals(List.of("high")));
    assertThat(stored.subList(0, 2000)).noneMatch(it -> it.values().isEmpty());
    assertThat(stored.subList(3000, 3600)).filteredOn(it -> !it.values().isEmpty()).hasSize(10);
  }
}
