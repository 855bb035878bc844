package org.divmon.internal.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.divmon.internal.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeMatrixIT {
  private static final int DEMANDS = 1_000_000;
  private static final int VERSIONS = 48;

  @TempDir Path folder;
  private long failures;
  private long squares;
  private long coincident;

  /** The heap is smaller than the file, so the rows cannot have been kept. */
  @Test
  void aMillionDemandsByFortyEightVersionsFitASmallHeap() throws Exception {
    Path matrix = folder.resolve("matrix.csv");
    Path out = folder.resolve("out.json");
    Path err = folder.resolve("err.txt");
    write(matrix);
    ProcessBuilder command = Run.process("model", "population", matrix, "--json");
    command.command().add(1, "-Xmx32m");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    Run run = new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    assertThat(run.status()).as(run.err()).isZero();
    JsonNode json = run.json();
    assertThat(json.at("/pfd1").asDouble())
        .isCloseTo((double) failures / VERSIONS / DEMANDS, withinPercentage(1e-9));
    assertThat(json.at("/pfd2").asDouble())
        .isCloseTo((double) squares / VERSIONS / VERSIONS / DEMANDS, withinPercentage(1e-9));
    assertThat(json.at("/coincident/observed").asLong()).isEqualTo(coincident);
  }

  private void write(Path matrix) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] cells = (",0".repeat(VERSIONS) + "\n").getBytes(StandardCharsets.UTF_8);
    try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(matrix))) {
      String names =
          IntStream.range(0, VERSIONS).mapToObj(i -> ",v" + i).collect(Collectors.joining());
      file.write(("demand" + names + "\n").getBytes(StandardCharsets.UTF_8));
      for (int demand = 0; demand < DEMANDS; demand++) {
        long failed = random.longs(4).reduce(-1, (left, right) -> left & right) >>> (64 - VERSIONS);
        for (int version = 0; version < VERSIONS; version++) {
          cells[2 * version + 1] = (byte) ('0' + (failed >> version & 1));
        }
        file.write(Integer.toString(demand).getBytes(StandardCharsets.UTF_8));
        file.write(cells);
        long count = Long.bitCount(failed);
        failures += count;
        squares += count * count;
        coincident += count >= 2 ? 1 : 0;
      }
    }
  }
}
