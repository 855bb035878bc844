package org.divmon.internal.testrig.plant;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.common.event.EventSink;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;
import org.divmon.internal.testrig.plant.EarlyPermitPlayback.PlannedScan;
import org.divmon.internal.testrig.wires.PlantPort;
import org.jspecify.annotations.Nullable;

/**
 * Plays a programme into a rig, as a step function that is called once a scan.
 *
 * <p>Before each recording it holds the first row until the channels' windows and delays no longer
 * depend on the previous recording, the last demand's episode is over, and the voter has been
 * reset. If its process is held up, it carries on from the same place in the recording, and marks
 * only the demands that were due on the values that the sensors really had.
 */
public final class Plant implements Scan {
  /** Is told what the plant does. It is called on the plant's thread. */
  public interface Listener {
    default void playing(String name) {}

    /**
     * The next recording is being kept waiting, because the last demand's episode has not ended
     * yet.
     */
    default void resting() {}

    /** The voter has stayed latched for some time, though no trip is permitted. */
    default void waitingForReset() {}

    /**
     * The plant has stopped waiting for the voter to be reset, so the next demands will be in
     * doubt.
     */
    default void playingUnreset() {}

    default void finished() {}
  }

  private static final long REPORT_WAIT_AFTER_NANOS = 3_000_000_000L;
  private static final long LONGEST_RESET_WAIT_NANOS = 30_000_000_000L;
  private static final long LONGEST_SHUTDOWN_NANOS = 2_000_000_000L;
  private static final long READINGS_REST_NANOS = 200_000_000L;

  private final Rig rig;
  private final Programme programme;
  private final Listener listener;
  private final PlantOutputs outputs;
  private final LongSupplier clock;
  private final DrivenReference reference;
  private final boolean wiredContacts;
  private final long scanNanos;
  private final long rearmScans;
  private final long settlingScans;
  private @Nullable EarlyPermitPlayback playback;
  private @Nullable PlantRecorder recorder;
  private String name = "";
  private boolean leadingIn;
  private boolean finished;
  private long originNanos;
  private long lastScan = -1;
  private long leadInScans;
  private long latchedScans;
  private boolean gaveUpWaiting;
  private long quietScans;
  private long restScans;
  private boolean inEpisode;
  private boolean withheld;
  private final AtomicLong demands = new AtomicLong();
  private final AtomicLong holdUps = new AtomicLong();

  /** Loads the first recording. The clock must be the one that times the scans. */
  public Plant(
      Rig rig, Programme programme, PlantPort port, LongSupplier clock, Listener listener) {
    this.rig = rig;
    this.programme = programme;
    this.listener = listener;
    this.clock = clock;
    outputs = new PlantOutputs(rig, port, clock);
    reference = new DrivenReference(rig);
    wiredContacts =
        IntStream.range(0, rig.signals().size())
            .anyMatch(
                signal ->
                    rig.uses(signal)
                        && rig.signals().get(signal).contact()
                        && !port.conveysBadReadings(signal));
    scanNanos = rig.timing().scanNanos();
    rearmScans = Reference.scansIn(rig, rig.timing().rearmNanos());
    settlingScans = Reference.settlingScans(rig);
    loadNextRecording();
  }

  /**
   * Rests longer between two recordings. Where the readings are the witness, the monitor places an
   * episode's end less exactly than a permit line would, and must not take two demands for one.
   */
  public void allowForReadings() {
    restScans = Reference.scansIn(rig, READINGS_REST_NANOS);
  }

  /** From now on, sends its record of the demands to a sink. */
  public void recordTo(EventSink sink) {
    recorder = new PlantRecorder(rig.timing(), sink);
  }

  @Override
  public void run(long nowNanos) {
    if (lastScan < 0) {
      originNanos = nowNanos;
    }
    long scan = (nowNanos - originNanos + scanNanos / 8) / scanNanos;
    if (scan == lastScan || finished) {
      return;
    }
    if (scan > lastScan + 1) {
      heldUp(scan - lastScan - 1);
    }
    lastScan = scan;
    if (playback != null && !playback.now().inRecording) {
      outputs.unmark();
      loadNextRecording();
    }
    if (playback == null) {
      finished = true;
      listener.finished();
      return;
    }
    if (leadingIn) {
      leadIn(playback);
    } else {
      play(playback);
    }
    countEpisodes();
    if (recorder != null) {
      recorder.step(clock.getAsLong(), outputs.markedClass(), demands.get(), outputs.feedback());
    }
  }

  /**
   * Prepares to stop. It drops the marker, and keeps the permit raised if the channels may still
   * trip, so that such a trip is not judged spurious.
   *
   * @return how many nanoseconds to keep the lines as they are now, before closing the port
   */
  public long leave() {
    if (lastScan < 0) {
      return 0;
    }
    outputs.doubt();
    outputs.unmark();
    if (recorder != null) {
      recorder.finish(clock.getAsLong());
    }
    long scans = reference.scansUntilClear();
    if (wiredContacts || scans > LONGEST_SHUTDOWN_NANOS / scanNanos) {
      outputs.withdraw();
      return Math.min(LONGEST_SHUTDOWN_NANOS, rig.timing().deadlineNanos() + 2 * scanNanos);
    }
    outputs.setPermit(scans > 0);
    return scans * scanNanos;
  }

  /** The episodes marked so far. Any thread may ask. */
  public long demands() {
    return demands.get();
  }

  /** How often a scan was missed while values were changing. Any thread may ask. */
  public long holdUps() {
    return holdUps.get();
  }

  private void loadNextRecording() {
    Programme.Item item = programme.next(demands.get()).orElse(null);
    playback = item == null ? null : new EarlyPermitPlayback(rig, item.samples());
    name = item == null ? "" : item.name();
    leadingIn = true;
    leadInScans = 0;
    latchedScans = 0;
  }

  private void heldUp(long missedScans) {
    if (!leadingIn && !reference.settled()) {
      holdUps.incrementAndGet();
    }
    reference.heldFor(missedScans);
    if (!reference.due()) {
      outputs.doubt();
    }
  }

  private void leadIn(EarlyPermitPlayback recording) {
    double[] first = recording.now().values;
    reference.scan(first);
    leadInScans++;
    // At first, the channels' windows and delays hold values from before the plant started. The
    // plant does not know those values, so it permits a trip.
    boolean unknownPast = lastScan < settlingScans;
    outputs.scan(first, 0, unknownPast || reference.permitted(), false);
    boolean rested = restScans == 0 || demands.get() == 0 || quietScans > rearmScans + restScans;
    boolean ready = !inEpisode && rested && !outputs.permit() && voterReady();
    // If the first row itself permits a trip, the permit never falls, so waiting is pointless.
    boolean neverReady = leadInScans > settlingScans && reference.permitted();
    if (inEpisode
        && leadInScans == Reference.scansIn(rig, REPORT_WAIT_AFTER_NANOS) + settlingScans) {
      listener.resting();
    }
    if (reference.settled() && !reference.distorted() && (ready || neverReady)) {
      leadingIn = false;
      listener.playing(name);
    }
  }

  private boolean voterReady() {
    if (!outputs.latched()) {
      gaveUpWaiting = false;
      // Without a feedback line the plant cannot see whether the voter has reset, so it allows time
      // for a few presses of the reset line.
      return quietScans > 4;
    }
    latchedScans++;
    if (!gaveUpWaiting && latchedScans == Reference.scansIn(rig, REPORT_WAIT_AFTER_NANOS) + 4) {
      listener.waitingForReset();
    }
    if (!gaveUpWaiting && latchedScans > Reference.scansIn(rig, LONGEST_RESET_WAIT_NANOS) + 4) {
      gaveUpWaiting = true;
      listener.playingUnreset();
    }
    return gaveUpWaiting;
  }

  private void play(EarlyPermitPlayback recording) {
    PlannedScan planned = recording.now();
    reference.scan(planned.values);
    // After a hold-up the recording may say that a trip is due when it is not. A failure counts
    // even on a demand in doubt, so the marker stays down until the trip is due on the real values.
    // That marker is late and makes the channels look quick, so its demand is put in doubt.
    boolean unsure = reference.distorted() && !outputs.marked();
    boolean withhold = unsure && planned.demandClass != 0 && !reference.due();
    withheld = withhold || (withheld && outputs.permit());
    outputs.scan(
        planned.values,
        withhold ? 0 : planned.demandClass,
        recording.permitNowOrSoon() || reference.permitted(),
        planned.doubt || unsure || withheld);
    recording.advance();
  }

  private void countEpisodes() {
    quietScans = outputs.permit() ? 0 : quietScans + 1;
    if (outputs.marked() && !inEpisode) {
      demands.incrementAndGet();
    }
    inEpisode = outputs.marked() || (inEpisode && quietScans <= rearmScans + 1);
  }
}
