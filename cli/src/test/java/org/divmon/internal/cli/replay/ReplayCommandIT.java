package org.divmon.internal.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.cli.replay.ReplayCommandTest.BAD_AT_THE_END;
import static org.divmon.internal.cli.replay.ReplayCommandTest.RIG;
import static org.divmon.internal.cli.replay.ReplayCommandTest.TWO;
import static org.divmon.internal.cli.replay.ReplayCommandTest.demands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.divmon.internal.board.testing.Subscriber;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Mosquitto;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a replay publishes to a real broker. */
class ReplayCommandIT {
  @TempDir Path folder;
  private Path rig;
  private Path journal;

  @BeforeEach
  void writeTheRig() throws IOException {
    rig = write("rig.toml", RIG);
    journal = folder.resolve("journal.db");
  }

  @Test
  void withOneChannelSilentEveryDemandIsPublishedAsADisagreement() throws IOException {
    try (Mosquitto broker = new Mosquitto(folder);
        Subscriber heard = new Subscriber(broker.url())) {
      Run run = replay(write("t.csv", TWO), "--inject", "a:silent", "--broker", broker.url());
      assertThat(run.status()).as("%s", run).isZero();
      assertThat(heard.awaitPayload("divmon/r/estimate", any -> true)).contains("\"a_only\":2");
      assertThat(heard.payloads("divmon/r/demand"))
          .hasSize(2)
          .allMatch(it -> it.contains("a_only"));
      assertThat(heard.payloads("divmon/r/disagreement"))
          .hasSize(2)
          .allMatch(it -> it.contains("\"marked\":1"));
    }
  }

  @Test
  void anUnreachableBrokerLosesNothingAndALaterRunPublishesItOnce() throws IOException {
    Path trace = write("t.csv", TWO);
    try (Mosquitto broker = new Mosquitto(folder)) {
      broker.stop();
      Run refused = replay(trace, "--journal", journal, "--broker", broker.url());
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains(String.valueOf(broker.port()));
      assertThat(demands(Run.divmon("assess", rig, "--journal", journal, "--json"))).isEqualTo(2);
      broker.start();
      try (Subscriber heard = new Subscriber(broker.url())) {
        replay(trace, "--journal", journal, "--broker", broker.url());
        replay(trace, "--journal", journal, "--broker", broker.url());
        Subscriber.patiently().until(() -> heard.payloads("divmon/r/estimate").size() == 2);
        assertThat(heard.payloads("divmon/r/demand")).hasSize(2);
      }
    }
  }

  @Test
  void badInputAtTheVeryEndPublishesNothing() throws IOException {
    replay(write("first.csv", "time,x\n0,1\n1,99\n"), "--journal", journal);
    byte[] before = Files.readAllBytes(journal);
    Path good = write("good.csv", TWO);
    Path bad = write("bad.csv", BAD_AT_THE_END);
    try (Mosquitto broker = new Mosquitto(folder);
        Subscriber heard = new Subscriber(broker.url())) {
      Run run = replay(good, bad, "--journal", journal, "--broker", broker.url());
      assertThat(run.err()).contains("bad.csv:5:").hasLineCount(1);
      assertThat(run.out()).isEmpty();
      // Anything that the replay published would arrive before this message does.
      heard.publish("divmon/r/outcome", "{}");
      heard.awaitPayload("divmon/r/outcome", any -> true);
      assertThat(heard.messages()).hasSize(1);
    }
    assertThat(journal).hasBinaryContent(before);
  }

  private Run replay(Object... arguments) {
    return Run.divmon(Stream.concat(Stream.of("replay", rig), Stream.of(arguments)).toArray());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
