package org.divmon.internal.monitor.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.junit.jupiter.api.Test;

class InboxTest {
  private static final String PAYLOAD = "x".repeat(8000);

  private static Delivery on(String topic) {
    return new Delivery(new Message(topic, PAYLOAD, false), "", () -> {});
  }

  @Test
  void aFloodOfReadingsDropsOnlyTheOldestReadings() throws InterruptedException {
    Inbox inbox = new Inbox();
    inbox.offer(on("early event"));
    for (int batch = 1; batch <= 10_000; batch++) {
      inbox.offerReadings(on("readings " + batch));
    }
    inbox.offer(on("late event"));
    inbox.put(on("outcome"));

    List<String> topics = inbox.take(1).stream().map(it -> it.message().topic()).toList();
    assertThat(topics)
        .hasSizeLessThan(1000)
        .endsWith("readings 10000", "early event", "late event", "outcome");
    assertThat(inbox.take(1)).isEmpty();
  }
}
