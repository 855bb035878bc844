package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.divmon.internal.board.testing.EchoChannel;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.ChannelScan;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.ReadingBatch;
import org.divmon.internal.common.link.ReadingFormat;
import org.divmon.internal.common.link.ReadingRequest;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingSenderTest {
  private static final long SCAN_NANOS = 10_000_000;
  private static final int SIGNALS = 70;
  private static final Rig RIG = rig();

  /** A live clock starts anywhere, and may wrap around. */
  private static final long ORIGIN_NANOS = Long.MAX_VALUE - 5 * SCAN_NANOS;

  private final List<Message> sent = new ArrayList<>();
  private boolean connected = true;
  private int scans;
  private final Boot boot = Boot.newBoot(RIG, WiringKind.HARDWARE, List.of());
  private final ReadingSender sender =
      new ReadingSender(
          RIG, Node.CHANNEL_B, boot, (message, delivered) -> connected && sent.add(message));
  private final EchoChannel channel =
      new EchoChannel(SIGNALS, sender.after((unused, counts, nanos) -> {}));

  private static Rig rig() {
    StringBuilder text = new StringBuilder("name = 'r'\n");
    for (int index = 0; index < SIGNALS; index++) {
      text.append("signal.s%d.range = [0, 9]\n".formatted(index));
      text.append("trip.t%d = {signal = 's%d', above = 5}\n".formatted(index, index));
    }
    return RigFile.parse(text.toString()).rig();
  }

  /** The last signal of each scan reads the scan's number. */
  private void run(int count, boolean stepping) {
    for (int end = scans + count; scans < end; scans++) {
      channel.scan(0, scans + 1, now());
      if (stepping) {
        sender.step(now());
      }
    }
  }

  private long now() {
    return ORIGIN_NANOS + scans * SCAN_NANOS;
  }

  private List<ReadingBatch> batches() {
    ReadingFormat format = new ReadingFormat(RIG);
    return sent.stream().map(it -> format.read(Payload.parse(it.payload())).orElseThrow()).toList();
  }

  @Test
  void everyScanGoesOutWithinATenthOfASecond() {
    run(101, true);

    assertThat(sent).hasSize(11).allMatch(it -> it.topic().equals("divmon/r/channel-b/readings"));
    assertThat(sent).noneMatch(Message::retained);
    ReadingBatch last = batches().get(10);
    assertThat(last.firstScan()).isEqualTo(92);
    assertThat(last.scans()).hasSize(10);
    assertThat(last.sentNanos()).isEqualTo(1_000_000_000L);
  }

  @Test
  void aScanCarriesItsAnswer() {
    channel.scan(69, 0, 50);
    channel.scan(-1, 0, 60);
    channel.scan(0, 0, 55);
    sender.flush(58);

    List<ChannelScan> got = batches().get(0).scans();
    assertThat(got).extracting(it -> it.functions().toString()).containsExactly("{69}", "{}", "{}");
    assertThat(got).extracting(ChannelScan::tripped).containsExactly(true, true, false);
    assertThat(got).extracting(ChannelScan::valid).containsExactly(true, false, true);
    assertThat(got).extracting(ChannelScan::nanos).containsExactly(0L, 10L, 10L);
  }

  @Test
  void aShortOutageLosesNothing() {
    connected = false;
    run(450, true);
    connected = true;
    sender.flush(now());

    assertThat(batches().stream().mapToInt(it -> it.scans().size()).sum()).isEqualTo(450);
    assertThat(sender.dropped()).isZero();
  }

  @Test
  void whatTheMonitorAsksForIsSentAgainThoughAnOutageDroppedIt() {
    run(101, true);
    connected = false;
    run(1000, true);
    connected = true;
    run(100, true);
    assertThat(sender.dropped()).isPositive();
    assertThat(resent(new ReadingRequest("another boot", 0, 1000))).isEmpty();
    List<Long> numbers = resent(new ReadingRequest(boot.boot(), 51 * SCAN_NANOS, 1000));
    assertThat(numbers).startsWith(52L).contains(999L).isSorted().doesNotHaveDuplicates();
    assertThat(numbers).hasSize((int) (numbers.get(numbers.size() - 1) - 51));
  }

  @Test
  void noMoreThanAMinuteIsKept() {
    run(7000, true);
    assertThat(resent(new ReadingRequest(boot.boot(), 0, 900))).isEmpty();
  }

  /** The numbers of the old scans that go out in the second after a request. */
  private List<Long> resent(ReadingRequest request) {
    sent.clear();
    sender.requested(request.toJson());
    run(100, true);
    return batches().stream()
        .filter(it -> it.firstScan() < request.beforeScan())
        .flatMap(it -> LongStream.range(it.firstScan(), it.firstScan() + it.scans().size()).boxed())
        .toList();
  }

  @Test
  void aLongOutageKeepsOnlyTheLatestSeconds() {
    connected = false;
    run(6000, true);
    connected = true;
    sender.flush(now());

    assertThat(batches().get(0).firstScan()).isBetween(5490L, 5530L);
    assertThat(sender.dropped()).isEqualTo(batches().get(0).firstScan() - 1);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void eachScanIsSentOnceUnderItsOwnNumberOrCountedAsDropped(long seed) {
    Random random = new Random(seed);
    for (int spell = 0; spell < 16; spell++) {
      connected = random.nextBoolean();
      run(random.nextInt(900), random.nextInt(3) > 0);
    }
    connected = true;
    assertThat(sender.flush(now())).isTrue();

    List<Long> numbers = new ArrayList<>();
    for (ReadingBatch batch : batches()) {
      long number = batch.firstScan();
      for (ChannelScan scan : batch.scans()) {
        assertThat(scan.counts()[SIGNALS - 1]).isEqualTo(number);
        assertThat(scan.nanos()).isEqualTo((number - 1) * SCAN_NANOS);
        numbers.add(number++);
      }
    }
    assertThat(numbers).isSorted().doesNotHaveDuplicates();
    assertThat(sender.dropped()).isPositive().isEqualTo(scans - numbers.size());
    assertThat(sent).allMatch(it -> it.payload().length() < 8000);
  }

  @Test
  void aScanAllocatesNothingWhetherThereIsRoomOrNot() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    run(1, false);
    long before = threads.getCurrentThreadAllocatedBytes();
    run(50_000, false);
    // The compiler's own work may be charged to this thread, but not a byte for each scan.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(5000);
  }
}
