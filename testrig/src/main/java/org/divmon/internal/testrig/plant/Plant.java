package org.divmon.internal.testrig.plant;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.reference.Reference;
import org.divmon.internal.testrig.plant.EarlyPermitPlayback.Cue;
import org.divmon.internal.testrig.wires.PlantPort;
import org.jspecify.annotations.Nullable;

/**
 * Plays a programme into a rig, as a step function that is called once a scan.
 *
 * <p>Before each recording it holds the first row until the channels have forgotten the last
 * recording, the last demand's episode is over, and the voter has been reset. When it has been held
 * up it carries on where it was, and marks only what was due on the values as they really were.
 */
public final class Plant implements Scan {
  /** Hears what the plant does, on its thread. */
  public interface Listener {
    default void playing(String name) {}

    /** The next recording has a long wait, for the last demand's episode to end. */
    default void resting() {}

    /** The voter has stayed latched for some time, though no trip is permitted. */
    default void waitingForReset() {}

    /** The plant has stopped waiting, so the next demands will be in doubt. */
    default void playingUnreset() {}

    default void finished() {}
  }

  private static final long NOTICE_NANOS = 3_000_000_000L;
  private static final long PATIENCE_NANOS = 30_000_000_000L;
  private static final long LONGEST_FAREWELL_NANOS = 2_000_000_000L;

  private final Rig rig;
  private final Programme programme;
  private final Listener listener;
  private final PlantOutputs drive;
  private final DrivenReference driven;
  private final boolean wiredContacts;
  private final long scanNanos;
  private final long rearmScans;
  private final long settlingScans;
  private @Nullable EarlyPermitPlayback cues;
  private String name = "";
  private boolean leadingIn;
  private boolean finished;
  private long originNanos;
  private long lastScan = -1;
  private long leadInScans;
  private long latchedScans;
  private boolean gaveUpWaiting;
  private long quietScans;
  private boolean inEpisode;
  private boolean withheld;
  private final AtomicLong demands = new AtomicLong();
  private final AtomicLong holdUps = new AtomicLong();

  /** The clock is the one that times the scans. */
  public Plant(
      Rig rig, Programme programme, PlantPort port, LongSupplier clock, Listener listener) {
    this.rig = rig;
    this.programme = programme;
    this.listener = listener;
    drive = new PlantOutputs(rig, port, clock);
    driven = new DrivenReference(rig);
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
    load();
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
    if (cues != null && !cues.now().present) {
      drive.unmark();
      load();
    }
    if (cues == null) {
      finished = true;
      listener.finished();
      return;
    }
    if (leadingIn) {
      leadIn(cues);
    } else {
      play(cues);
    }
    countEpisodes();
  }

  /**
   * Drops the marker for good, and sees to it that no trip which the plant leaves behind is taken
   * for a spurious one.
   *
   * @return how long to keep the lines as they are now, before closing the port
   */
  public long leave() {
    if (lastScan < 0) {
      return 0;
    }
    drive.doubt();
    drive.unmark();
    long scans = driven.scansUntilClear();
    if (wiredContacts || scans > LONGEST_FAREWELL_NANOS / scanNanos) {
      drive.withdraw();
      return Math.min(LONGEST_FAREWELL_NANOS, rig.timing().deadlineNanos() + 2 * scanNanos);
    }
    drive.setPermit(scans > 0);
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

  private void load() {
    Programme.Item item = programme.next(demands.get()).orElse(null);
    cues = item == null ? null : new EarlyPermitPlayback(rig, item.samples());
    name = item == null ? "" : item.name();
    leadingIn = true;
    leadInScans = 0;
    latchedScans = 0;
  }

  private void heldUp(long missedScans) {
    if (!leadingIn && !driven.settled()) {
      holdUps.incrementAndGet();
    }
    driven.heldFor(missedScans);
    if (!driven.due()) {
      drive.doubt();
    }
  }

  private void leadIn(EarlyPermitPlayback recording) {
    double[] first = recording.now().values;
    driven.scan(first);
    leadInScans++;
    // The channels remember values from before this plant started, which it does not know.
    boolean unknownPast = lastScan < settlingScans;
    drive.scan(first, 0, unknownPast || driven.permitted(), false);
    boolean rested = !inEpisode && !drive.permit() && voterReady();
    // A first row that permits a trip will never let the rig rest.
    boolean restless = leadInScans > settlingScans && driven.permitted();
    if (inEpisode && leadInScans == Reference.scansIn(rig, NOTICE_NANOS) + settlingScans) {
      listener.resting();
    }
    if (driven.settled() && !driven.distorted() && (rested || restless)) {
      leadingIn = false;
      listener.playing(name);
    }
  }

  private boolean voterReady() {
    if (!drive.latched()) {
      gaveUpWaiting = false;
      // With no feedback, the plant can only press reset a few times.
      return quietScans > 4;
    }
    latchedScans++;
    if (!gaveUpWaiting && latchedScans == Reference.scansIn(rig, NOTICE_NANOS) + 4) {
      listener.waitingForReset();
    }
    if (!gaveUpWaiting && latchedScans > Reference.scansIn(rig, PATIENCE_NANOS) + 4) {
      gaveUpWaiting = true;
      listener.playingUnreset();
    }
    return gaveUpWaiting;
  }

  private void play(EarlyPermitPlayback recording) {
    Cue cue = recording.now();
    driven.scan(cue.values);
    // Doubt would not take back a failure, so a marker that may be untrue must not rise at all.
    // One that waits until it is sure comes late, and so flatters the channels.
    boolean unsure = driven.distorted() && !drive.marked();
    boolean withhold = unsure && cue.demandClass != 0 && !driven.due();
    withheld = withhold || (withheld && drive.permit());
    drive.scan(
        cue.values,
        withhold ? 0 : cue.demandClass,
        recording.permitNowOrSoon() || driven.permitted(),
        cue.doubt || unsure || withheld);
    recording.advance();
  }

  private void countEpisodes() {
    quietScans = drive.permit() ? 0 : quietScans + 1;
    if (drive.marked() && !inEpisode) {
      demands.incrementAndGet();
    }
    inEpisode = drive.marked() || (inEpisode && quietScans <= rearmScans + 1);
  }
}
