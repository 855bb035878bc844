package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

class ScanEventQueueTest {
  private static final Rig RIG =
      RigFile.parse(
              """
          name = "r"
          signal.flow = {range = [10, 25], bits = 4}
          trip.low = {signal = "flow", below = 14}
          """)
          .rig();

  private final ScanEventQueue handOff =
      new ScanEventQueue(
          RIG,
          Node.CHANNEL_A,
          new Boot("b", "f", WiringKind.HARDWARE, List.of()),
          System::currentTimeMillis);
  private final int[] counts = new int[1];
  private final Channel channel =
      new Channel() {
        @Override
        public void step(int[] unused, long nowNanos) {}

        @Override
        public boolean tripped() {
          return counts[0] <= 4;
        }

        @Override
        public boolean valid() {
          return counts[0] != BAD;
        }

        @Override
        public boolean functionTripped(int index) {
          return tripped();
        }
      };

  private void scan(int count, long nanos) {
    counts[0] = count;
    handOff.step(channel, counts, nanos);
  }

  private List<NodeEvent> drain() {
    List<NodeEvent> events = new ArrayList<>();
    handOff.drain(events::add);
    return events;
  }

  @Test
  void aChannelReportsChangesWithCausesAndValues() {
    scan(9, 100);
    scan(8, 110);
    scan(3, 120);
    scan(Channel.BAD, 130);

    List<NodeEvent> events = drain();
    assertThat(events).extracting(NodeEvent::nanos).containsExactly(0L, 20L, 30L);
    assertThat(events.get(0).causes()).isEmpty();
    assertThat(events.get(1).causes()).containsExactly("low");
    assertThat(events.get(1).values()).containsEntry("flow", 13.0);
    assertThat(Json.compact(events.get(2).fields())).contains("\"flow\":null");
  }

  @Test
  void aFullRingLosesEventsWithoutWaitingOrAllocating() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int scans = 100_000;
    scan(9, 0);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int scan = 1; scan < scans; scan++) {
      scan(scan % 2 == 0 ? 9 : 3, scan);
    }
    // The compiler's own work may be charged to this thread, but not a byte for each scan.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(scans / 10);

    assertThat(drain().size() + handOff.lost()).isEqualTo(scans);
    scan(9, scans);
    assertThat(drain()).extracting(NodeEvent::sequence).containsExactly(scans + 1L);
  }
}
