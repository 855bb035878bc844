package org.divmon.internal.voter.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatenessTest {
  private final Lateness lateness = new Lateness(RigFile.parse("name = 'r'").rig().timing());
  private final VoterInputs in = new VoterInputs();

  @ParameterizedTest
  @CsvSource({"50, false, false", "51, true, false", "99, true, false", "100, true, true"})
  void v10V12HalfADeadlineIsAStallAndAWholeHoldTrips(
      long millis, boolean stalled, boolean overdue) {
    lateness.mark(in, millis * 1_000_000, 0);
    assertThat(List.of(in.stalled, in.overdue)).containsExactly(stalled, overdue);
  }

  @Test
  void v12AnEdgeOfTheMarkerMustBeSeenWithinAScan() {
    assertThat(stalled(true, 11)).isTrue();
    assertThat(stalled(true, 11)).as("no edge").isFalse();
    assertThat(stalled(false, 11)).isTrue();
    assertThat(stalled(true, 10)).isFalse();
  }

  @Test
  void v12ALongDeadlineAllowsATenthOfItself() {
    Lateness patient = new Lateness(RigFile.parse("name = 'r'\ndeadline = '1s'").rig().timing());
    in.marker = true;
    patient.mark(in, 100_000_000, 0);
    assertThat(in.stalled).isFalse();
    in.marker = false;
    patient.mark(in, 100_000_001, 0);
    assertThat(in.stalled).isTrue();
  }

  @Test
  void v10HalfTheWatchdogsTimeTripsEvenWithinALongHold() {
    Lateness held =
        new Lateness(
            RigFile.parse("name = 'r'\ntiming.hold = '5s'\ntiming.watchdog = '1s'").rig().timing());
    held.mark(in, 499_999_999, 0);
    assertThat(in.overdue).isFalse();
    held.mark(in, 500_000_000, 0);
    assertThat(in.overdue).isTrue();
  }

  @Test
  void v10ThreeQuartersOfTheWatchdogsTimeWithoutARisingEdgeTrip() {
    lateness.mark(in, 0, 187_499_999);
    assertThat(in.overdue).isFalse();
    lateness.mark(in, 0, 187_500_000);
    assertThat(in.overdue).isTrue();
  }

  private boolean stalled(boolean marker, long millis) {
    in.marker = marker;
    lateness.mark(in, millis * 1_000_000, 0);
    return in.stalled;
  }
}
