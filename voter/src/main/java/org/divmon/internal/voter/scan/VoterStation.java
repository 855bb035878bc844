package org.divmon.internal.voter.scan;

import java.util.function.LongSupplier;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.io.OutputLine;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.scan.Station;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.event.VoterState;
import org.divmon.internal.common.rig.Timing;
import org.divmon.internal.voter.logic.EventRecorder;
import org.divmon.internal.voter.logic.Lateness;
import org.divmon.internal.voter.logic.Voter;
import org.divmon.internal.voter.logic.VoterInputs;
import org.jspecify.annotations.Nullable;

/** The voter's scan: read, vote, drive the relays, and only then record. */
public final class VoterStation implements Station {
  private final Timing timing;

  private final LongSupplier clock;
  private final OutputLine relay;
  private final OutputLine watchdog;
  private final VoterLines lines;
  private final Voter voter;
  private final VoterInputs inputs = new VoterInputs();
  private final Lateness lateness;
  private @Nullable EventRecorder recorder;
  private boolean scanned;
  private boolean missedFeed;
  private long lastStartNanos;
  private long lastReadNanos;

  public VoterStation(Timing timing, Board board) {
    this(timing, board, System::nanoTime);
  }

  /** The clock is the one that times the scans. */
  public VoterStation(Timing timing, Board board, LongSupplier clock) {
    this.timing = timing;
    this.clock = clock;

    relay = board.output(Line.RELAY);
    watchdog = board.output(Line.WATCHDOG);
    lines = new VoterLines(board);
    voter = new Voter(timing);
    lateness = new Lateness(timing);
  }

  @Override
  public void run(long startNanos) {
    lines.read(inputs);
    // Stamped after reading, so that a pause can never make a channel look quicker than it was.
    long readNanos = clock.getAsLong();
    long fedNanos = readNanos - voter.unfedNanos(readNanos);
    lateness.mark(inputs, scanned ? readNanos - lastStartNanos : 0, readNanos - fedNanos);
    inputs.overdue |= missedFeed;
    voter.step(inputs, readNanos);
    relay.set(voter.relayEnergised());
    // A hold-up can also come before or in this write. The next step then latches the trip (V10).
    watchdog.set(voter.watchdog() && !lateness.tooLateToFeed(clock.getAsLong() - fedNanos));
    missedFeed = lateness.tooLateToFeed(clock.getAsLong() - fedNanos);
    if (missedFeed) {
      relay.set(false);
    }
    scanned = true;
    lastStartNanos = startNanos;
    lastReadNanos = readNanos;
    if (recorder != null) {
      recorder.step(voter.state(), readNanos);
    }
  }

  @Override
  public long periodNanos() {
    return timing.voterScanNanos();
  }

  /** This scan, which from now on sends its sequence of events to a sink. */
  public Scan recordingTo(EventSink sink) {
    recorder = new EventRecorder(timing, sink);
    return this;
  }

  /** Records the end of service, after the last scan. */
  public void finish() {
    if (recorder != null && scanned) {
      recorder.repeat(lastReadNanos);
    }
  }

  /** For commissioning: the last scan's {@link VoterState}. */
  public long state() {
    return voter.state();
  }

  /** For commissioning: the snapshot that each scan reads into. It must not be changed. */
  public VoterInputs inputs() {
    return inputs;
  }
}
