package org.divmon.internal.common.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.divmon.internal.common.identity.TripSettings;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingFormatTest {
  private static final String FLOW = "signal.flow = {range = [0, 25.5], bits = 8}\n";
  private static final String DOOR = "signal.door.kind = 'contact'\n";
  private static final String SPARE = "signal.spare.range = [0, 1]\n";
  private static final Rig RIG = rig(FLOW + DOOR + SPARE);
  private static final String SETTINGS = TripSettings.of(RIG).fingerprint();
  private static final String MESSAGE =
      """
      {"boot":"b1","settings":"%s","source":"hardware","faults":[],"signals":[\
      {"name":"flow","low":0.0,"high":25.5,"bits":8},{"name":"door","low":0.0,"high":1.0,"bits":1},\
      {"name":"spare","low":0.0,"high":1.0,"bits":16}],"first_scan":7,"sent_nanos":900,\
      "scans":[[600,2,[200,1,5],[]],[700,1,[-1,0,6],[0,1]]]}"""
          .formatted(SETTINGS);

  private static Rig rig(String signals) {
    return RigFile.parse(
            "name = 'r'\n"
                + signals
                + "trip.low = {signal = 'flow', below = 4}\ntrip.open = {signal = 'door', open = true}")
        .rig();
  }

  private static Optional<ReadingBatch> read(Rig rig, String message) {
    return new ReadingFormat(rig).read(Payload.parse(message));
  }

  @Test
  void aBatchIsWrittenAsTheManualShowsIt() {
    List<ChannelScan> scans =
        List.of(
            new ChannelScan(600, new int[] {200, 1, 5}, false, true, new BitSet()),
            new ChannelScan(
                700, new int[] {-1, 0, 6}, true, false, BitSet.valueOf(new long[] {3})));
    Boot boot = new Boot("b1", SETTINGS, WiringKind.HARDWARE, List.of());
    assertThat(new ReadingFormat(RIG).write(new ReadingBatch(boot, 7, 900, scans)))
        .isEqualTo(MESSAGE);
  }

  @Test
  void nothingIsLostInReading() {
    assertThat(new ReadingFormat(RIG).write(read(RIG, MESSAGE).orElseThrow())).isEqualTo(MESSAGE);
  }

  @Test
  void countsFollowTheirSignalsIntoAFileWithAnotherOrder() {
    ReadingBatch batch = read(rig(SPARE + DOOR + FLOW), MESSAGE).orElseThrow();
    assertThat(batch.scans().get(0).counts()).containsExactly(5, 1, 200);
  }

  @Test
  void anUnusedSignalThatTheChannelLacksOrScalesDifferentlyIsBad() {
    Rig other = rig(FLOW + DOOR + "signal.spare.range = [0, 2]\nsignal.more.range = [0, 1]\n");
    assertThat(read(other, MESSAGE).orElseThrow().scans().get(0).counts())
        .containsExactly(200, 1, -1, -1);
  }

  @Test
  void aChannelWithOtherSettingsIsNotRead() {
    assertThat(read(RIG, MESSAGE.replace(SETTINGS, "f00d"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [200,1,5] | [256,1,5] | a count must be a whole number from -1 to 255
          [200,1,5] | [200,2,5] | from -1 to 1
          [200,1,5] | [-2,1,5] | a count
          [200,1,5] | [20.5,1,5] | a count
          [200,1,5] | [null,1,5] | a count
          [200,1,5] | [200,1] | one count for each
          [0,1]] | [2]] | a function's index
          [600,2, | [600,4, | state
          [600,2, | [600, | a scan must be
          [600,2, | [701,2, | in order
          [600,2, | [-1,2, | time
          :900 | :699 | none after
          :900 | :9223372036854775807 | sent_nanos
          :7, | :0, | first_scan
          :"flow" | :"flux" | lacks one
          :25.5 | :25 | lacks one
          :8} | :"8"} | name, low, high and bits
          [[600,2,[200,1,5],[]],[700,1,[-1,0,6],[0,1]]] | [] | is empty
          """)
  void aMalformedBatchIsRefusedWhole(String good, String bad, String cause) {
    assertThatThrownBy(() -> read(RIG, MESSAGE.replace(good, bad)))
        .isInstanceOf(BadPayload.class)
        .hasMessageContaining(cause);
  }
}
