package org.divmon.internal.testrig.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.divmon.internal.board.program.ProgramFault;
import org.divmon.internal.board.program.ProgramProcess;
import org.divmon.internal.channela.logic.ChannelA;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.monitor.reference.Reference;
import org.divmon.internal.testrig.fault.FaultyReadings;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.jspecify.annotations.Nullable;

/**
 * Plays a recording to users' programs a block of scans ahead of the rig, and then to the rig with
 * their answers. That is sound because nothing flows back from the voter to a channel or a sensor.
 *
 * <p>A program's clock starts at 0 with the lead-in, so that it never sees a negative time.
 */
final class ProgramPlayback implements PlantScans, AutoCloseable {
  private static final int BLOCK_VALUES = 1 << 15;
  private static final int MARKER = 1;
  private static final int PERMIT = 2;
  private static final int DOUBT = 4;
  private static final int CLASS_SHIFT = 3;

  private final Signal[] signals;
  private final long scanNanos;
  private final long leadInNanos;
  private final long settlingScans;
  private final boolean crashFails;
  private final PlantScans ahead;
  private final @Nullable ProgramSeat reference;
  private final List<AnsweredChannel> channels = new ArrayList<>();
  private final List<ProgramSeat> seats = new ArrayList<>();
  private final int[] counts;

  // The block. A scan stands also for the steady ones after it that were not sent.
  private final long[] nanos;
  private final long[] unsentScans;
  private final int[] lines;
  private final double[] blockValues;
  private int size;

  private long aheadNanos;
  private boolean aheadEnded;
  private int at = -1;
  private final double[] values;
  private long valuesHash;
  private int line;
  private long leftScans;
  private boolean permittedFromTheStart = true;
  private Consumer<ProgramCrash> crashes = crash -> {};
  private @Nullable ProgramFault stop;

  ProgramPlayback(InjectedFaults faults, Players players, ScanSamples samples) {
    Rig rig = faults.rig();
    PlayerChoice choice = players.choice();
    signals = rig.signals().toArray(new Signal[0]);
    scanNanos = rig.timing().scanNanos();
    crashFails = choice.crashFails();
    Long settleNanos = choice.settleNanos();
    settlingScans =
        settleNanos == null || faults.varyWithTime()
            ? Long.MAX_VALUE
            : Reference.settlingScans(rig)
                + Reference.scansIn(rig, settleNanos + faults.lagNanos());
    int blockScans = Math.max(1, Math.min(choice.blockScans(), BLOCK_VALUES / signals.length));
    nanos = new long[blockScans];
    unsentScans = new long[blockScans];
    lines = new int[blockScans];
    blockValues = new double[blockScans * signals.length];
    values = new double[signals.length];
    counts = new int[signals.length];
    ProgramPool judging = players.reference();
    ahead = judging == null ? new Playback(rig, samples) : new TrueValueScans(rig, samples);
    leadInNanos = ahead.leadInScans() * scanNanos;
    reference = judging == null ? null : seat(judging, choice);
    for (Side side : Side.values()) {
      ProgramPool pool = players.channel(side);
      if (pool != null) {
        channels.add(new AnsweredChannel(side, seat(pool, choice), faults));
      }
    }
  }

  /** The program that plays this side, as the rig sees it; null if none does. */
  @Nullable AnsweredChannel channel(Side side) {
    return channels.stream().filter(it -> it.side == side).findFirst().orElse(null);
  }

  /**
   * Whether a program plays this side, and has been tripped or not valid ever since a scan in which
   * no trip was permitted.
   */
  boolean stuck(Side side) {
    AnsweredChannel channel = channel(side);
    return channel != null && channel.stuck;
  }

  /** Tells of each crash that counts as a failure, when the rig reaches its scan. */
  void onCrash(Consumer<ProgramCrash> listener) {
    crashes = listener;
  }

  /** Throws the fault that cut the recording short, if one did. */
  void requireComplete() {
    if (stop != null) {
      throw stop;
    }
  }

  /** The same for the same answers, whatever the size of the blocks. */
  long answersHash() {
    return seats.stream().mapToLong(ProgramSeat::answersHash).reduce(0, (sum, it) -> 37 * sum + it);
  }

  /** Of the values that the rig has been played so far, however many more have been read ahead. */
  long valuesHash() {
    return valuesHash;
  }

  @Override
  public long leadInScans() {
    return ahead.leadInScans();
  }

  @Override
  public void leadIn() {
    if (!step()) {
      requireComplete();
    }
  }

  @Override
  public boolean step() {
    if (leftScans > 0) {
      leftScans--;
      return true;
    }
    if (++at >= size && !playBlock()) {
      return false;
    }
    long recordingNanos = Math.max(0, nanos[at] - leadInNanos);
    if (reference != null && at >= reference.answered()) {
      return stopAt(recordingNanos, reference);
    }
    for (AnsweredChannel channel : channels) {
      if (at >= channel.seat.answered() && !channel.crashed) {
        if (!crashFails) {
          return stopAt(recordingNanos, channel.seat);
        }
        channel.crashed = true;
        crashes.accept(new ProgramCrash(channel.side, recordingNanos, channel.seat.fault()));
      }
    }
    int from = at * values.length;
    if (!Arrays.equals(blockValues, from, from + values.length, values, 0, values.length)) {
      System.arraycopy(blockValues, from, values, 0, values.length);
      valuesHash = 31 * (31 * valuesHash + nanos[at]) + Arrays.hashCode(values);
    }
    line = reference == null ? lines[at] : judged(reference.answer(at));
    leftScans = unsentScans[at];
    return true;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public boolean marker() {
    return (line & MARKER) != 0;
  }

  @Override
  public boolean permit() {
    return (line & PERMIT) != 0;
  }

  @Override
  public boolean doubt() {
    return (line & DOUBT) != 0;
  }

  @Override
  public int demandClass() {
    return line >> CLASS_SHIFT;
  }

  /** The programs' settling time has decided this already. */
  @Override
  public long skippableScans(long ofTheRig) {
    return leftScans;
  }

  @Override
  public void skip(long scans) {
    leftScans -= scans;
  }

  @Override
  public void close() {
    seats.forEach(ProgramSeat::close);
  }

  private ProgramSeat seat(ProgramPool pool, PlayerChoice choice) {
    ProgramSeat seat = new ProgramSeat(pool, choice.limitNanos(), nanos.length);
    seats.add(seat);
    return seat;
  }

  private boolean stopAt(long recordingNanos, ProgramSeat seat) {
    stop = seat.fault().within(ProgramCrash.at(recordingNanos), "");
    return false;
  }

  /**
   * The lines for a reference program's answer. A trip that is due is permitted. It is in doubt if
   * it may have been coming since before the recording: if it has been permitted from the first row
   * on, or no value has changed yet.
   */
  private int judged(int answer) {
    int permit = answer == 0 ? lines[at] & PERMIT : PERMIT;
    if (nanos[at] < leadInNanos) {
      return permit;
    }
    permittedFromTheStart &= answer != 0;
    if ((answer & ProgramProcess.DUE) == 0) {
      return permit;
    }
    return MARKER | PERMIT | (permittedFromTheStart ? DOUBT : lines[at] & DOUBT);
  }

  /** Sends every program the next block before it waits for any, so that they work side by side. */
  private boolean playBlock() {
    if (aheadNanos == 0) {
      seats.forEach(ProgramSeat::reset);
    }
    at = 0;
    for (size = 0; size < nanos.length && stepAhead(); size++) {
      request();
    }
    if (size > 0) {
      seats.forEach(ProgramSeat::send);
      seats.forEach(seat -> seat.receive(nanos, size));
    }
    return size > 0;
  }

  private boolean stepAhead() {
    if (aheadNanos < leadInNanos) {
      ahead.leadIn();
    } else if (!aheadEnded) {
      aheadEnded = !ahead.step();
    }
    return !aheadEnded;
  }

  private void request() {
    double[] truth = ahead.values();
    for (int i = 0; i < counts.length; i++) {
      counts[i] = signals[i].toCount(truth[i]);
    }
    for (AnsweredChannel channel : channels) {
      channel.seat.request(aheadNanos, channel.readings.read(counts, aheadNanos));
    }
    if (reference != null) {
      reference.request(aheadNanos, truth);
    }
    System.arraycopy(truth, 0, blockValues, size * truth.length, truth.length);
    nanos[size] = aheadNanos;
    lines[size] =
        (ahead.marker() ? MARKER : 0)
            | (ahead.permit() ? PERMIT : 0)
            | (ahead.doubt() ? DOUBT : 0)
            | ahead.demandClass() << CLASS_SHIFT;
    long unsent = aheadNanos < leadInNanos ? 0 : ahead.skippableScans(settlingScans);
    ahead.skip(unsent);
    unsentScans[size] = unsent;
    aheadNanos += (1 + unsent) * scanNanos;
  }

  /** A program's answers, played back. After a crash it never trips. It names no trip function. */
  final class AnsweredChannel implements Channel {
    private final Side side;
    private final ProgramSeat seat;
    private final FaultyReadings readings;
    private final @Nullable Channel standard;
    private final int functions;
    private boolean crashed;
    private boolean stuck;
    private int answer;

    private AnsweredChannel(Side side, ProgramSeat seat, InjectedFaults faults) {
      this.side = side;
      this.seat = seat;
      readings = faults.readings(side);
      standard = reference == null && faults.blinds(side) ? new ChannelA(faults.rig()) : null;
      functions = faults.rig().trips().size();
    }

    @Override
    public void step(int[] read, long nowNanos) {
      answer = crashed ? ProgramProcess.VALID : seat.answer(at);
      stuck = answer != ProgramProcess.VALID && (stuck || !permit());
      if (standard != null) {
        standard.step(read, nowNanos);
      }
    }

    @Override
    public boolean tripped() {
      return (answer & ProgramProcess.TRIPPED) != 0;
    }

    @Override
    public boolean valid() {
      return (answer & ProgramProcess.VALID) != 0;
    }

    @Override
    public boolean functionTripped(int index) {
      return false;
    }

    /**
     * Whether a trip has a cause now, and is not merely held, which a blind region needs to know. A
     * program does not say. So it is what the rig file's functions make of the same readings, or
     * with a reference program, whether a trip is due.
     */
    boolean hasCause() {
      return standard == null ? marker() : InjectedFaults.anyTripped(standard, functions);
    }
  }
}
