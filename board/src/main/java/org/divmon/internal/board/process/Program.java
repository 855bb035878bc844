package org.divmon.internal.board.process;

import org.divmon.internal.board.commission.Commissioning;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.scan.Station;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.rig.Rig;
import org.jspecify.annotations.Nullable;

/** What runs on a board. It is the same on a Raspberry Pi and on simulated wiring. */
public interface Program {
  Role role();

  /** Takes the board's lines, outputs first, and leaves them de-energised. */
  Opened open(Rig rig, Board board);

  /** A program on an open board. It joins the scan to what runs beside the trip path. */
  interface Opened {
    Station station();

    /** The scan in service, which records its events. */
    Scan reportingTo(Uplink uplink);

    /** The same scan, observed. It records nothing, so that a proof test is not evidence. */
    Commissioning commissioning();

    /** Null unless a user's program plays the role. */
    default @Nullable ProgramIdentity identity() {
      return null;
    }

    /** Records the end of service, after the last scan. */
    default void finish() {}

    /** Ends whatever it has started, once the outputs are de-energised. */
    default void close() {}
  }
}
