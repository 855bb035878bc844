package org.divmon.internal.testrig.replay;

import java.util.function.Consumer;
import org.divmon.internal.common.event.VoterEvent;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.voter.logic.EventRecorder;
import org.divmon.internal.voter.logic.Voter;
import org.divmon.internal.voter.logic.VoterInputs;

/**
 * The real voter and recorder on ideal wires, with a relay that follows within one voter scan. The
 * voter's scans start afresh with each scan of the channels.
 *
 * <p>A voter scan is left out if its inputs are those of a scan that changed nothing, and the
 * recorder is not waiting for it. The pulse lines toggle whenever the voter next looks.
 */
final class VirtualVoter {
  private final Voter voter;
  private final EventRecorder recorder;
  private final VoterInputs in = new VoterInputs();
  private final PlantScans plant;
  private final long scanNanos;
  private final long voterScanNanos;
  private final long lastOffsetNanos;
  private final boolean everyScan;
  private int lastLines;
  private int startupScans = 2;

  VirtualVoter(
      Timing timing,
      PlantScans plant,
      long bootNanos,
      boolean everyScan,
      Consumer<VoterEvent> events) {
    this.plant = plant;
    this.everyScan = everyScan;
    voter = new Voter(timing);
    recorder =
        new EventRecorder(
            timing,
            (sequence, nanos, state) ->
                events.accept(new VoterEvent("", sequence, bootNanos + nanos, state)));
    scanNanos = timing.scanNanos();
    voterScanNanos = timing.voterScanNanos();
    lastOffsetNanos = (scanNanos - 1) / voterScanNanos * voterScanNanos;
    in.permitWired = true;
  }

  /** Runs the voter through the channel scan that starts now. */
  void scan(Channel a, Channel b, long nowNanos) {
    int lines =
        (a.tripped() ? 1 : 0)
            | (a.valid() ? 2 : 0)
            | (b.tripped() ? 4 : 0)
            | (b.valid() ? 8 : 0)
            | (plant.permit() ? 16 : 0)
            | (plant.doubt() ? 32 : 0)
            | (plant.demandClass() << 6);
    if (lines != lastLines
        || recorder.nextRepeatNanos() < nowNanos + lastOffsetNanos
        || startupScans > 0
        || everyScan) {
      lastLines = lines;
      startupScans = Math.max(0, startupScans - 1);
      copyInputs(a, b);
      run(nowNanos);
    }
  }

  /**
   * How many channel scans from this time on can be skipped before the recorder must repeat its
   * last event.
   */
  long idleScans(long fromNanos) {
    long repeatNanos = recorder.nextRepeatNanos();
    return repeatNanos == Long.MAX_VALUE
        ? Long.MAX_VALUE
        : Math.max(0, (repeatNanos - fromNanos) / scanNanos);
  }

  void finish(long endNanos) {
    recorder.repeat(endNanos);
  }

  private void copyInputs(Channel a, Channel b) {
    in.a.clear = !a.tripped();
    in.a.valid = a.valid();
    in.a.pulse = !in.a.pulse;
    in.b.clear = !b.tripped();
    in.b.valid = b.valid();
    in.b.pulse = !in.b.pulse;
    in.marker = plant.marker();
    in.permit = plant.permit();
    in.doubt = plant.doubt();
    in.demandClass = plant.demandClass();
  }

  private void run(long scanStartNanos) {
    long offsetNanos = 0;
    while (offsetNanos <= lastOffsetNanos) {
      long before = voter.state();
      in.relayClosed = voter.relayEnergised();
      in.reset = Playback.reset(plant, !in.relayClosed, offsetNanos, scanNanos);
      voter.step(in, scanStartNanos + offsetNanos);
      recorder.step(voter.state(), scanStartNanos + offsetNanos);
      boolean settled = voter.state() == before && !everyScan && !voter.resetSettling();
      offsetNanos = settled ? nextOffsetNanos(scanStartNanos) : offsetNanos + voterScanNanos;
    }
  }

  /**
   * The offset, within this channel scan, of the next voter scan that must run: the one in which
   * the recorder repeats its event, or the first that sees the reset line released.
   */
  private long nextOffsetNanos(long scanStartNanos) {
    long repeatNanos = recorder.nextRepeatNanos();
    long releaseNanos =
        in.reset ? ((scanNanos - 1) / 2 / voterScanNanos + 1) * voterScanNanos : Long.MAX_VALUE;
    if (repeatNanos < scanStartNanos + lastOffsetNanos) {
      return Math.min(
          releaseNanos, ((repeatNanos - scanStartNanos) / voterScanNanos + 1) * voterScanNanos);
    }
    return releaseNanos;
  }
}
