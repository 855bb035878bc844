package org.divmon.internal.common.identity;

import java.util.List;
import org.divmon.internal.common.rig.Rig;

/** Which of a rig's signals a recording or a draw must give values for. */
public final class ReadSignals {
  private ReadSignals() {}

  /** A rig with no trip functions leaves its trips to programs, which may use any signal. */
  public static boolean needed(Rig rig, int signal) {
    return rig.trips().isEmpty() || rig.uses(signal);
  }

  /** The rig as one that needs every signal. */
  public static Rig needingAll(Rig rig) {
    return new Rig(rig.name(), rig.timing(), rig.confidence(), rig.signals(), List.of());
  }
}
