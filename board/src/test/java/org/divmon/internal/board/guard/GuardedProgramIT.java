package org.divmon.internal.board.guard;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.divmon.internal.board.program.ProgramCommand;
import org.divmon.internal.board.program.ProgramProcess;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;

class GuardedProgramIT {
  private static final Rig RIG =
      RigFile.parse(
              """
              name = "r"
              timing.supervision = "20s"
              signal.p.range = [0, 16]
              trip.high = { signal = "p", above = 10 }
              """)
          .rig();

  @Test
  void t26AScanThroughARealProgramAllocatesNothingOnAnyOfOurThreads() {
    ProgramCommand command =
        ProgramCommand.parse(
            "--program", "sh -c 'while read -r word rest; do echo $word 0; done'", List.of());
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Set<Thread> earlier = Thread.getAllStackTraces().keySet();
    try (ProgramProcess process = ProgramProcess.start("it", command, RIG, 20_000_000_000L)) {
      long[] pipes =
          Thread.getAllStackTraces().keySet().stream()
              .filter(
                  thread -> !earlier.contains(thread) && thread.getName().startsWith("program-"))
              .mapToLong(Thread::getId)
              .toArray();
      assertThat(pipes).hasSize(3);
      GuardedProgram.RoundTrip program =
          new GuardedProgram.RoundTrip() {
            @Override
            public int tryAsk(long nanos, int[] counts, long limitNanos) {
              return process.tryAsk(nanos, counts, limitNanos);
            }

            @Override
            public int answer(long nanos, long limitNanos) {
              return process.answer(nanos, limitNanos);
            }
          };
      GuardedProgram channel = new GuardedProgram(RIG.timing(), program, System::nanoTime);
      int[] counts = new int[1];
      long least = Long.MAX_VALUE;
      // The JVM itself allocates a little when it first links or compiles a method.
      for (int attempt = 0; attempt < 8 && (least > 0 || !channel.valid()); attempt++) {
        long othersBefore = Arrays.stream(memory.getThreadAllocatedBytes(pipes)).sum();
        long before = memory.getCurrentThreadAllocatedBytes();
        for (int scan = 0; scan < 500 || !channel.valid(); scan++) {
          counts[0] = 131 * (scan % 500) - 1;
          channel.step(counts, System.nanoTime());
        }
        long own = memory.getCurrentThreadAllocatedBytes() - before;
        long others = Arrays.stream(memory.getThreadAllocatedBytes(pipes)).sum() - othersBefore;
        least = Math.min(least, own + others);
      }
      assertThat(least).isZero();
      assertThat(channel.tripped()).isFalse();
    }
  }
}
