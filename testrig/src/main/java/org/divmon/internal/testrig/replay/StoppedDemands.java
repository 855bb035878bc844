package org.divmon.internal.testrig.replay;

import org.divmon.internal.monitor.judge.Finding.Unknown;

/**
 * What a program's fault leaves in a journal when it stops a run: an unknown demand. So no later
 * run can pass over it, whether with another seed or because the fault does not recur.
 */
public final class StoppedDemands {
  /** Ends the message of a run that stopped. */
  public static final String ADVICE =
      " A journal keeps what was judged before it, and holds this as an unknown demand until `divmon review` settles it. --on-crash fail counts a channel's crash as its failure instead.";

  private StoppedDemands() {}

  /** For a campaign's demand, which a later run may count under this id. */
  public static Unknown ofDemand(String id, String detail) {
    return new Unknown(id + ":stopped", 0, null, Unknown.Cause.PROGRAM_FAULT, 1, detail, id);
  }

  /** For the recording of this hash. */
  public static Unknown ofRecording(String hash, String detail) {
    return new Unknown(hash + ":stopped", 0, null, Unknown.Cause.PROGRAM_FAULT, 1, detail);
  }
}
