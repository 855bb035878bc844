package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.divmon.internal.board.testing.MemoryDisk;
import org.divmon.internal.common.link.Ack;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.NodeEvent;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.link.Transport;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxTest {
  private static final long ROOMY = 1 << 24;
  private static final long SECOND = 1_000_000_000L;

  private final MemoryDisk disk = new MemoryDisk();

  private static void add(Outbox outbox, String boot, long first, long last) {
    Boot origin = new Boot(boot, "f00d", WiringKind.HARDWARE, List.of());
    for (long sequence = first; sequence <= last; sequence++) {
      outbox.add(NodeEvent.ofVoter(origin, sequence, sequence, 0, 0));
    }
    outbox.flush();
  }

  private static List<NodeEvent> drain(Outbox outbox) {
    List<NodeEvent> events = new ArrayList<>();
    while (!outbox.oldest().isEmpty()) {
      NodeEvent event = outbox.oldest().get(0);
      events.add(event);
      outbox.acknowledge(new Ack(event.boot(), event.sequence()));
    }
    return events;
  }

  private static List<String> ids(Outbox outbox) {
    return drain(outbox).stream().map(event -> event.toVoterEvent().id()).toList();
  }

  private static List<String> range(String boot, long first, long last) {
    return LongStream.rangeClosed(first, last).mapToObj(number -> boot + ":" + number).toList();
  }

  @Test
  void earlierBootsComeFirstAndNothingStaysOnceAcknowledged() {
    add(new Outbox(disk, ROOMY), "z", 1, 700);
    Outbox outbox = new Outbox(disk, ROOMY);
    add(outbox, "a", 1, 600);

    List<String> expected = new ArrayList<>(range("z", 1, 700));
    expected.addAll(range("a", 1, 600));
    assertThat(ids(outbox)).isEqualTo(expected);
    assertThat(disk.list()).isEmpty();
    assertThat(outbox.bytes()).isZero();
  }

  @Test
  void anAcknowledgementOfAnotherBootForgetsNothing() {
    Outbox outbox = new Outbox(disk, ROOMY);
    add(outbox, "a", 1, 3);
    assertThat(outbox.acknowledge(new Ack("b", 3))).isZero();
    assertThat(ids(outbox)).isEqualTo(range("a", 1, 3));
  }

  @Test
  void anOverflowLosesTheNewestEventsAndCountsThem() {
    Outbox outbox = new Outbox(disk, 10_000);
    add(outbox, "a", 1, 500);
    assertThat(outbox.bytes()).isLessThan(10_200);
    long kept = 500 - outbox.lost();
    assertThat(ids(outbox)).isEqualTo(range("a", 1, kept)).hasSizeBetween(50, 100);

    add(outbox, "a", 501, 501);
    assertThat(ids(outbox)).containsExactly("a:501");
  }

  @Test
  void aFullDiskKeepsOneSegmentInMemoryAndWritesItWholeLater() {
    Outbox outbox = new Outbox(disk, ROOMY);
    add(outbox, "a", 1, 10);
    disk.full(true);
    add(outbox, "a", 11, 300);
    assertThat(outbox.diskFailing()).isTrue();
    assertThat(outbox.lost()).isEqualTo(300 - 256);
    assertThat(outbox.oldest()).hasSize(256);

    disk.full(false);
    outbox.flush();
    assertThat(outbox.diskFailing()).isFalse();
    assertThat(ids(new Outbox(disk, ROOMY))).isEqualTo(range("a", 1, 256));
  }

  @Test
  void aDamagedLineLosesOnlyItsOwnEvent() throws IOException {
    add(new Outbox(disk, ROOMY), "a", 1, 3);
    String name = disk.list().get(0);
    byte[] bytes = disk.read(name);
    bytes[bytes.length / 2] ^= 1;
    disk.write(name, 0, bytes);

    Outbox outbox = new Outbox(disk, ROOMY);
    assertThat(ids(outbox)).containsExactly("a:1", "a:3");
    assertThat(outbox.lost()).isEqualTo(1);
  }

  @Test
  void opensVersionOneWithALineCutByAPowerLossAndLeavesNewerFilesAlone(@TempDir Path path)
      throws IOException {
    Path fixture = Prerequisites.root().resolve("board/src/test/resources/outbox-v1");
    for (String name : fixture.toFile().list()) {
      Files.copy(fixture.resolve(name), path.resolve(name));
    }
    Path newer = Files.writeString(path.resolve("000000000009.v2.events"), "?");

    try (OutboxFolder folder = new OutboxFolder(path)) {
      List<NodeEvent> events = drain(new Outbox(folder, ROOMY));
      assertThat(events)
          .extracting(event -> event.toVoterEvent().id())
          .containsExactly("aa11:1", "aa11:2", "bb22:1");
      assertThat(events.get(1).nanos()).isEqualTo(SECOND);
      assertThat(events.get(1).epochMillis()).isEqualTo(1_761_899_402_000L);
      assertThat(events.get(2).causes()).containsExactly("low-flow");
      assertThat(events.get(2).values())
          .containsEntry("flow", 1.5)
          .containsEntry("level", Double.NaN);
    }
    assertThat(newer).exists();
  }

  @Test
  void theCourierNamesWhatEachEventFollowsAndAsksAgainWithTheOldest() {
    Outbox outbox = new Outbox(disk, ROOMY);
    add(outbox, "a", 1, 2);
    add(outbox, "a", 9, 9);
    List<String> sent = new ArrayList<>();
    Transport transport =
        (message, delivered) -> {
          Payload payload = Payload.parse(message.payload());
          return sent.add(payload.count("sequence") + " after " + payload.count("follows"));
        };
    OutboxSender courier = new OutboxSender(new Topics("r"), Node.VOTER, outbox, transport);

    courier.step(0);
    courier.acknowledged(new Ack("a", 1), SECOND / 2);
    courier.step(SECOND);
    assertThat(sent).containsExactly("1 after 0", "2 after 1", "9 after 2");

    sent.clear();
    courier.step(2 * SECOND);
    courier.acknowledged(new Ack("a", 2), 2 * SECOND);
    courier.step(2 * SECOND);
    assertThat(sent).containsExactly("2 after 0", "9 after 0");
  }
}
