package org.divmon.internal.board.process;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.divmon.internal.board.commission.ChannelCommissioning;
import org.divmon.internal.board.commission.Commissioning;
import org.divmon.internal.board.guard.GuardedProgram;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ProgramObserver;
import org.divmon.internal.board.program.ProgramProcess;
import org.divmon.internal.board.scan.ChannelStation;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.scan.Station;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.text.Durations;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A user's program between a channel's sensors and its lines to the voter.
 *
 * @param faults puts any injected faults around the program
 */
record UserChannel(Side side, ProgramCommand command, UnaryOperator<Channel> faults)
    implements Program {
  @Override
  public Role role() {
    return Role.of(side);
  }

  /** The lines are de-energised before the program starts, however long that takes. */
  @Override
  public Opened open(Rig rig, Board board) {
    Running running = new Running(rig, board);
    try {
      running.start();
      return running;
    } catch (RuntimeException failed) {
      running.close();
      throw failed;
    }
  }

  private final class Running implements Opened, ProgramObserver, GuardedProgram.RoundTrip {
    private final Rig rig;
    private final Board board;
    private final GuardedProgram guarded;
    private final Channel channel;
    private final ChannelStation station;
    private @Nullable ProgramProcess process;
    private @Nullable OrphanKiller killer;
    private @Nullable ProgramFileWatch files;

    Running(Rig rig, Board board) {
      this.rig = rig;
      this.board = board;
      guarded = new GuardedProgram(rig.timing(), this, System::nanoTime);
      channel = faults.apply(guarded);
      station = new ChannelStation(rig, side, channel, board);
    }

    void start() {
      long limitNanos = ProgramProcess.DEFAULT_LIMIT_NANOS;
      process = ProgramProcess.start("the program", command, rig, limitNanos, this);
      process.reset(limitNanos);
      files = new ProgramFileWatch(command, guarded::fail);
      Logger.info(
          "{} runs {}, which has {} for each answer",
          role().label(),
          identity().describe(),
          Durations.format(GuardedProgram.limitNanos(rig.timing())));
    }

    @Override
    public int tryAsk(long nanos, int[] counts, long limitNanos) {
      return process().tryAsk(nanos, counts, limitNanos);
    }

    @Override
    public int answer(long nanos, long limitNanos) {
      return process().answer(nanos, limitNanos);
    }

    @Override
    public void started(long pid) {
      killer = OrphanKiller.watch(pid);
    }

    @Override
    public void failing() {
      board.makeSafe();
    }

    @Override
    public Station station() {
      return station;
    }

    @Override
    public ProgramIdentity identity() {
      return process().identity();
    }

    @Override
    public Scan reportingTo(Uplink uplink) {
      return station.recordingTo(uplink.channelEvents());
    }

    @Override
    public Commissioning commissioning() {
      return new ChannelCommissioning(rig, board.wiring(), station, channel, false);
    }

    @Override
    public void close() {
      if (files != null) {
        files.close();
      }
      if (process != null) {
        process.close();
      }
      if (killer != null) {
        killer.close();
      }
    }

    private ProgramProcess process() {
      return Objects.requireNonNull(process);
    }
  }
}
