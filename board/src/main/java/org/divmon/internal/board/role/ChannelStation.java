package org.divmon.internal.board.role;

import java.util.Arrays;
import org.divmon.internal.board.commission.ChannelCommissioning;
import org.divmon.internal.board.commission.Commissioning;
import org.divmon.internal.board.event.Side;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.io.OutputLine;
import org.divmon.internal.board.io.Sensors;
import org.divmon.internal.board.link.ChannelEventSink;
import org.divmon.internal.board.link.Uplink;
import org.divmon.internal.board.rig.Channel;
import org.divmon.internal.board.rig.Rig;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Line;

/** One channel's scan: read, step, drive the trip and valid lines, and toggle the pulse. */
public final class ChannelStation implements Program.Station, Scan {
  private final Rig rig;
  private final Channel channel;
  private final BoardWiring wiring;
  private final OutputLine validLine;
  private final OutputLine tripLine;
  private final OutputLine pulseLine;
  private final Sensors sensors;
  private final int[] counts;
  private boolean scanned;
  private long lastNanos;
  private boolean pulse;

  ChannelStation(Rig rig, Side side, Channel channel, Board board) {
    this.rig = rig;
    this.channel = channel;
    wiring = board.wiring();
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
      // It has been blind for as long as the voter would call it dead, so its history is void.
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

  @Override
  public Scan reportingTo(Uplink uplink) {
    ChannelEventSink events = uplink.channelEvents();
    return nowNanos -> {
      run(nowNanos);
      events.step(channel, counts, nowNanos);
    };
  }

  @Override
  public Commissioning commissioning() {
    return new ChannelCommissioning(rig, wiring, this, channel, sensors, counts);
  }
}
