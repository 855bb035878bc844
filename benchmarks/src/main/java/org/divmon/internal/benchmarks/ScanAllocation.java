package org.divmon.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.benchmarks.Benchmark.Figure;
import org.divmon.internal.board.io.Board;
import org.divmon.internal.board.process.Program;
import org.divmon.internal.board.scan.Scan;
import org.divmon.internal.board.scan.ScanLoop;
import org.divmon.internal.board.uplink.Uplink;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.channela.live.ChannelAMain;
import org.divmon.internal.channelb.live.ChannelBMain;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Node;
import org.divmon.internal.common.link.WiringKind;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.testrig.wires.SimulatedWires;
import org.divmon.internal.voter.live.VoterProgram;

/**
 * Counts the bytes that one thread allocates as it runs all three boards' scans, with their drivers
 * and uplinks, through demands, bad readings and resets. The simulated providers allocate nothing,
 * so whatever is counted is ours; Pi4J's real providers do allocate.
 */
final class ScanAllocation implements Scan {
  private static final int WARM_UP_SCANS = 500;
  private static final int SCANS = 1000;
  private static final int CYCLE_SCANS = 50;

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final SimulatedWires wires;
  private final ScanLoop loop;
  private final Scan[] boards;
  private long bytes;

  private ScanAllocation(SimulatedWires wires, ScanLoop loop, List<Scan> boards) {
    this.wires = wires;
    this.loop = loop;
    this.boards = boards.toArray(Scan[]::new);
  }

  /**
   * Counts in a JVM with only the C1 compiler, as on a board. The C2 compiler would make its string
   * constants on the scan's thread, and they would be counted.
   */
  static Figure measure(Path rigFile, Path folder) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ScanAllocation.class.getName(),
                rigFile.toString(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String measured = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    boolean met = process.waitFor() == 0 && measured.startsWith("0 bytes");
    return new Figure("allocated by our code in the scan loop", measured, "0 bytes", met);
  }

  public static void main(String[] arguments) throws Exception {
    System.out.println(count(RigFile.read(Path.of(arguments[0])), Path.of(arguments[1])));
  }

  private static String count(RigFile file, Path folder) throws Exception {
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
            Uplink.start(file, node, boot, Optional.empty(), folder.resolve(node.level()), Map::of);
        opened.add(uplink);
        scans.add(program.open(rig, board).reportingTo(uplink));
      }
      ScanAllocation probe =
          new ScanAllocation(wires, new ScanLoop(rig.timing().scanNanos()), scans);
      probe.loop.run(probe, () -> {});
      return String.format(
          Locale.ROOT,
          "%d bytes in %d scans of each board, after %d to warm up",
          probe.bytes,
          SCANS,
          WARM_UP_SCANS);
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
