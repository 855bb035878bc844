package org.divmon.internal.testrig.wires;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.scan.ChannelStation;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.common.event.Flag;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.voter.scan.VoterStation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each station, alone on its wires, shows and records. */
class StationRecordsTest {
  private final RigFile file =
      RigFile.parse(
          """
      name = "rig"
      signal.door.kind = "contact"
      trip.door = { signal = "door", open = true }
      wiring.voter.a_valid = false
      """);

  @TempDir Path folder;
  private SimulatedWires wires;
  private long nowNanos;

  @BeforeEach
  void wire() {
    wires = new SimulatedWires(file, folder);
  }

  @Test
  void theVoterTakesAChannelAsValidOnlyIfItHasNoLineToSayOtherwise() {
    try (Board board = new Board(wires.providers(Role.VOTER))) {
      VoterStation voter = new VoterStation(file.rig().timing(), board, () -> nowNanos);
      voter.run(0);
      voter.finish();
      assertThat(Flag.A_VALID.in(voter.state())).isTrue();
      assertThat(Flag.B_VALID.in(voter.state())).isFalse();
      assertThat(voter.inputs().a.valid).isTrue();
    }
  }

  @Test
  void v11TheEndOfServiceIsRecordedAtTheLastScanIfThereWasOne() {
    List<Long> times = new ArrayList<>();
    try (Board board = new Board(wires.providers(Role.VOTER))) {
      VoterStation voter = new VoterStation(file.rig().timing(), board, () -> nowNanos);
      Scan scan = voter.recordingTo((sequence, nanos, state) -> times.add(nanos));
      voter.finish();
      assertThat(times).isEmpty();
      for (nowNanos = 5_000_000; nowNanos <= 7_000_000; nowNanos += 1_000_000) {
        scan.run(nowNanos);
      }
      voter.finish();
      assertThat(times).containsExactly(0L, 2_000_000L);
    }
  }

  /** By default, supervision is 100 ms. */
  @Test
  void t21ReadingsAreBadFromAGapOfExactlyTheSupervisionTime() {
    wires.setValue(0, 1);
    try (Board board = new Board(wires.providers(Role.CHANNEL_A))) {
      ChannelStation station =
          new ChannelStation(file.rig(), Side.A, new ChannelA(file.rig()), board);
      station.run(1_000_000_000);
      assertThat(station.counts()).as("the first scan has no gap").containsExactly(1);
      station.run(1_099_999_999);
      assertThat(station.counts()).containsExactly(1);
      station.run(1_199_999_999);
      assertThat(station.counts()).containsExactly(Channel.BAD);
    }
  }

  @Test
  void aChannelIsRecordedAfterItHasDrivenItsLines() {
    List<String> records = new ArrayList<>();
    wires.setValue(0, 1);
    try (Board board = new Board(wires.providers(Role.CHANNEL_A))) {
      ChannelStation station =
          new ChannelStation(file.rig(), Side.A, new ChannelA(file.rig()), board);
      station
          .recordingTo(
              (channel, counts, nanos) ->
                  records.add(nanos + " " + counts[0] + " " + wires.wire(Line.A_PULSE).energised()))
          .run(7);
      assertThat(records).containsExactly("7 1 true");
      assertThat(station.counts()).containsExactly(1);
      assertThat(station.sensors().volts(0)).as("a contact has no voltage").isNaN();
    }
  }
}
