package org.divmon.internal.monitor.reference;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

/** A chart has one letter a scan: D due, ? due and in doubt, p only permitted, . neither. */
class ReferenceTest {
  private static final String ONE_SIGNAL =
      """
      name = "r"
      timing.hold = "20ms"
      signal.x = { range = [0, 255], bits = 8 }
      signal.y = { range = [0, 255], bits = 8 }
      signal.c = { kind = "contact" }
      [trip.t]
      """;

  @Test
  void r1TheSetpointItselfIsDueIfItLastsTwoMoreScans() {
    assertThat(chart("signal='x'\nabove=100", 0, 100, 100, 0, 0, 100, 100, 100, 100, 0, 0))
        .isEqualTo(".ppp.DDDDp.");
  }

  @Test
  void r1IsNotDueWhenTheRecordingEndsBeforeTwoMoreScans() {
    assertThat(chart("signal='x'\nbelow=100", 200, 50, 50)).isEqualTo(".pp");
  }

  @Test
  void r1WaitsForTheDelayRoundedUpToScans() {
    assertThat(chart("signal='x'\nabove=100\ndelay='15ms'", 0, 150, 150, 150, 150, 150, 0, 0))
        .isEqualTo("...DDDp.");
  }

  @Test
  void r1AndR2ToleranceNarrowsWhatIsDueAndWidensWhatIsPermitted() {
    assertThat(chart("signal='x'\nabove=100\ntolerance=5", 93.9, 94, 104.9, 105, 105, 105))
        .isEqualTo(".ppDDD");
  }

  @Test
  void r1ADecimalExactlyAtTheToleranceIsDue() {
    assertThat(chart("signal='x'\nabove=10.1\ntolerance=0.2", 0, 10.3, 10.3, 10.3))
        .isEqualTo(".DDD");
    assertThat(chart("signal='x'\nabove=10.2\ntolerance=0.1", 0, 10.3, 10.3, 10.3))
        .isEqualTo(".DDD");
  }

  @Test
  void r2HysteresisPermitsButIsNotDue() {
    assertThat(chart("signal='x'\nabove=100\nhysteresis=10", 95, 100, 100, 100, 95, 89, 88, 88, 95))
        .isEqualTo(".DDDppp..");
  }

  @Test
  void r1ARateIsTheChangeOverItsWindow() {
    String rate = "signal='x'\nfalls=1000\nwindow='30ms'";
    assertThat(chart(rate, 200, 190, 180, 170, 160, 150, 150, 150)).isEqualTo("...DDDp.");
  }

  @Test
  void r1ARateFromAnUnknownValueIsPermittedButNotDue() {
    String rate = "signal='x'\nrises=1000\nwindow='30ms'";
    assertThat(chart(rate, 0, NaN, NaN, NaN, 99, 99, 99, 99, 99)).isEqualTo(".ppppppp.");
  }

  @Test
  void r1ValuesSaturateBeforeARateIsTaken() {
    assertThat(chart("signal='x'\nrises=1000\nwindow='30ms'", 255, 900, 900, 900))
        .isEqualTo("....");
  }

  @Test
  void r1AContactIsDueWhileOpen() {
    assertThat(chart("signal='c'\nopen=true", 1, 0, 0, 0, 1, 1)).isEqualTo(".DDDp.");
  }

  @Test
  void r1NeedsTheVoteAndThePermissive() {
    assertThat(chart("signals=['x','y']\nvote=2\nabove=100", 0, 150, 150, 150)).isEqualTo("....");
    assertThat(chart("signals=['x','y']\nvote=1\nabove=100", 0, 150, 150, 150)).isEqualTo(".DDD");
    String armed = "signal='x'\nabove=100\npermissive={signal='y',";
    assertThat(chart(armed + "above=50}", 0, 150, 150, 150)).isEqualTo("....");
    assertThat(chart(armed + "below=50}", 0, 150, 150, 150)).isEqualTo(".DDD");
  }

  @Test
  void onlyAConditionThatWasThereOnTheFirstRowIsInDoubt() {
    String delayed = "signal='x'\nabove=100\ndelay='10ms'";
    assertThat(chart(delayed, 150, 150, 150, 150, 0, 150, 150, 150, 150)).isEqualTo("p???p.DDD");
  }

  /** The values go to x and to c, after a lead-in on the first. y stays at 0. */
  private static String chart(String trip, double... values) {
    Reference reference = new Reference(RigFile.parse(ONE_SIGNAL + trip).rig());
    for (int i = 0; i < 3; i++) {
      reference.leadIn(new double[] {values[0], 0, values[0]});
    }
    StringBuilder chart = new StringBuilder();
    for (int i = 0; i < values.length + Reference.LOOK_AHEAD; i++) {
      double value = i < values.length ? values[i] : NaN;
      if (reference.feed(new double[] {value, 0, value})) {
        char due = reference.doubt() ? '?' : 'D';
        char notDue = reference.permitted() ? 'p' : '.';
        chart.append(reference.due() ? due : notDue);
      }
    }
    return chart.toString();
  }
}
