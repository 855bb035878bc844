package org.divmon.internal.common.identity;

import java.util.stream.Collectors;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/**
 * The users' programs that a run's evidence rests on. Null stands for what is built in.
 *
 * @param settleNanos how long readings had to be steady before scans were skipped; null if none was
 *     skipped, or no program ran
 */
public record RunPrograms(
    @Nullable ProgramIdentity a,
    @Nullable ProgramIdentity b,
    @Nullable ProgramIdentity reference,
    @Nullable Long settleNanos) {
  public static final RunPrograms NONE = new RunPrograms(null, null, null, null);

  public @Nullable ProgramIdentity of(Side side) {
    return side == Side.A ? a : b;
  }

  public boolean any() {
    return a != null || b != null || reference != null;
  }

  /**
   * A fingerprint of what programs are told of a rig's signals. A program gets every signal, in
   * order, so its evidence rests on more than the {@link TripSettings} hold.
   */
  public static String signalsFingerprint(Rig rig) {
    return Sha256.fingerprint(
        rig.signals().stream()
            .map(signal -> TripSettings.describe(signal) + " " + signal.unit())
            .collect(Collectors.joining("\n")));
  }
}
