package org.divmon.internal.board.scan;

import java.util.Arrays;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.io.OutputLine;
import org.divmon.internal.board.io.Sensors;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.common.event.ChannelEventSink;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rig.Channel;
import org.divmon.internal.common.rig.Rig;

/** One channel's scan: read, step, drive the trip and valid lines, and toggle the pulse. */
public final class ChannelStation implements Station {
  private final Rig rig;
  private final Channel channel;

  private final OutputLine validLine;
  private final OutputLine tripLine;
  private final OutputLine pulseLine;
  private final Sensors sensors;
  private final int[] counts;
  private boolean scanned;
  private long lastNanos;
  private boolean pulse;

  /** Takes the board's lines, outputs first, and leaves them de-energised. */
  public ChannelStation(Rig rig, Side side, Channel channel, Board board) {
    this.rig = rig;
    this.channel = channel;

    // Lines are de-energised in the order of opening, and valid must fall before the trip line.
    validLine = board.output(Line.valid(side));
    tripLine = board.output(Line.trip(side));
    pulseLine = board.output(Line.pulse(side));
    sensors = new Sensors(rig, board);
    counts = new int[rig.signals().size()];
  }

  @Override
  public void run(long nowNanos) {
    sensors.read(counts);
    if (scanned && nowNanos - lastNanos >= rig.timing().supervisionNanos()) {
      // A channel that was held up for so long may have missed a change, so it trips (T21).
      Arrays.fill(counts, Channel.BAD);
    }
    scanned = true;
    lastNanos = nowNanos;
    channel.step(counts, nowNanos);
    // The voter must never see a trip on a bad reading with the valid line up.
    if (!channel.valid()) {
      validLine.set(false);
    }
    tripLine.set(!channel.tripped());
    if (channel.valid()) {
      validLine.set(true);
    }
    pulse = !pulse;
    pulseLine.set(pulse);
  }

  @Override
  public long periodNanos() {
    return rig.timing().scanNanos();
  }

  /** This scan, followed by a report of each change to a sink. */
  public Scan recordingTo(ChannelEventSink events) {
    return nowNanos -> {
      run(nowNanos);
      events.step(channel, counts, nowNanos);
    };
  }

  /** For commissioning, which shows their voltages. */
  public Sensors sensors() {
    return sensors;
  }

  /** For commissioning: the array that each scan reads into. It must not be changed. */
  public int[] counts() {
    return counts;
  }
}
