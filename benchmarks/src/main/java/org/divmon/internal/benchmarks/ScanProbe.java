package org.divmon.internal.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.process.Program;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.scan.ScanLoop;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.channela.live.ChannelAMain;
import org.divmon.internal.channelb.live.ChannelBMain;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.mqtt.Broker;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.divmon.internal.voter.live.VoterProgram;

/**
 * A program that measures the lateness, and counts the bytes that one thread allocates as it runs
 * all three boards' scans, with their drivers and uplinks, through demands, bad readings and
 * resets. The simulated providers allocate nothing, so whatever is counted is ours; Pi4J's real
 * providers do allocate.
 */
final class ScanProbe implements Scan {
  private static final int WARM_UP_SCANS = 500;
  static final int SCANS = 5000;
  private static final int CYCLE_SCANS = 50;

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final SimulatedWires wires;
  private final ScanLoop loop;
  private final Scan[] boards;
  private long bytes;

  private ScanProbe(SimulatedWires wires, ScanLoop loop, List<Scan> boards) {
    this.wires = wires;
    this.loop = loop;
    this.boards = boards.toArray(Scan[]::new);
  }

  /**
   * Takes a rig file, a folder, and a broker's URL or an empty word. Prints the figures as JSON.
   */
  public static void main(String[] arguments) throws Exception {
    Optional<Broker> broker =
        Optional.of(arguments[2]).filter(url -> !url.isEmpty()).map(Broker::at);
    System.out.println(measure(RigFile.read(Path.of(arguments[0])), Path.of(arguments[1]), broker));
  }

  private static String measure(RigFile file, Path folder, Optional<Broker> broker)
      throws Exception {
    Rig rig = file.rig();
    SimulatedWires wires = new SimulatedWires(file, folder);
    wires.setValue(1, 20);
    wires.setValue(2, 1);
    List<AutoCloseable> opened = new ArrayList<>();
    try {
      List<Scan> scans = new ArrayList<>();
      for (Program program :
          List.of(ChannelAMain.PROGRAM, ChannelBMain.PROGRAM, new VoterProgram())) {
        Node node = Node.at(program.role().label()).orElseThrow();
        Board board = new Board(wires.providers(program.role()));
        opened.add(board);
        Boot boot = Boot.newBoot(rig, WiringKind.SIMULATED, List.of());
        Uplink uplink =
            Uplink.start(file, node, boot, broker, folder.resolve(node.level()), Map::of);
        opened.add(uplink);
        scans.add(program.open(rig, board).reportingTo(uplink));
      }
      ScanProbe probe = new ScanProbe(wires, new ScanLoop(rig.timing().scanNanos()), scans);
      // As a board does before its first scan.
      System.gc();
      probe.loop.run(probe, () -> {});
      return Json.compact(
          Map.of(
              "bytes",
              probe.bytes,
              "scans",
              probe.loop.scans(),
              "p99_late_nanos",
              probe.loop.statistics().p99LateNanos()));
    } finally {
      for (AutoCloseable each : opened) {
        each.close();
      }
    }
  }

  @Override
  public void run(long nowNanos) {
    long scan = loop.scans();
    if (scan == WARM_UP_SCANS || scan == WARM_UP_SCANS + SCANS) {
      bytes = threads.getCurrentThreadAllocatedBytes() - bytes;
    }
    if (scan == WARM_UP_SCANS + SCANS) {
      loop.stop();
    }
    long phase = scan % CYCLE_SCANS;
    wires.setValue(0, phase == 0 ? 12 : phase == 25 ? -4 : 5);
    wires.wire(Line.RESET).set(phase % 25 >= 20);
    for (Scan board : boards) {
      board.run(nowNanos);
    }
  }
}
