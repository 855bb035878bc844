package org.divmon.internal.voter.logic;

/**
 * One snapshot of the voter's wires, reused each scan. False is de-energised, as an open wire is.
 */
public final class VoterInputs {
  /** The wires from one channel, and its bypass key. */
  public static final class ChannelLines {
    /** The trip line, which is energised while the channel is not tripped. */
    public boolean clear;

    public boolean pulse;
    public boolean valid;
    public boolean key;
  }

  public final ChannelLines a = new ChannelLines();
  public final ChannelLines b = new ChannelLines();
  public boolean reset;

  /** The trip relay's feedback contact. */
  public boolean relayClosed;

  public boolean marker;
  public boolean permit;
  public boolean permitWired;
  public boolean doubt;

  /** The due trip function, counted from 1 in the rig file; 0 if unknown. */
  public int demandClass;

  /** Set by a real-time loop for a scan too late to time what has changed: see {@link Lateness}. */
  public boolean stalled;

  /** Set by a real-time loop for a scan so late that the voter must trip (V10). */
  public boolean overdue;
}
