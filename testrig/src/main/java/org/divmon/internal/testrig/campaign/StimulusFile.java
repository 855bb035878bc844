package org.divmon.internal.testrig.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.table.TableWriter;
import org.divmon.internal.testrig.replay.ScanSamples;

/**
 * Writes the true values of a stimulus as a trace. Replaying that trace gives exactly the same
 * scans.
 */
public final class StimulusFile {
  private static final long LONGEST_STEP_NANOS = 3_600_000_000_000L;
  private static final int TIME = -1;

  private final Rig rig;

  /** What each column holds, by its position from 0: the index of a signal, or {@link #TIME}. */
  private final TreeMap<Integer, Integer> columns = new TreeMap<>();

  private StimulusFile(Rig rig, boolean everySignal) {
    this.rig = rig;
    List<Integer> unplaced = new ArrayList<>(List.of(TIME));
    for (int i = 0; i < rig.signals().size(); i++) {
      int number = rig.signals().get(i).columnNumber();
      if (SharedColumn.of(rig, i).signals().stream()
              .filter(it -> everySignal || rig.uses(it))
              .findFirst()
              .orElse(-1)
          == i) {
        if (number > 0) {
          columns.put(number - 1, i);
        } else {
          unplaced.add(i);
        }
      }
    }
    int free = 0;
    for (int content : unplaced) {
      while (columns.putIfAbsent(free, content) != null) {
        free++;
      }
    }
  }

  /** Writes a new file, which begins with a comment. Programs need every signal in it. */
  public static void write(Stimulus stimulus, boolean everySignal, String comment, Path file) {
    Writer out;
    try {
      out = Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException taken) {
      throw new InputException(file, "exists already; remove it, or give another name");
    } catch (IOException refused) {
      throw new InputException(
          file, "cannot be created; check that its folder exists and is writable");
    }
    try (out) {
      for (String line : comment.lines().toList()) {
        out.write("# " + line + "\n");
      }
      new StimulusFile(stimulus.faults().rig(), everySignal).writeRows(stimulus.samples(), out);
    } catch (IOException | UncheckedIOException failed) {
      String left = file.toFile().delete() ? "" : ", and is incomplete";
      throw new OperationException(file + ": could not be written" + left, failed);
    }
  }

  private void writeRows(ScanSamples samples, Writer out) {
    String[] header = new String[columns.lastKey() + 1];
    Arrays.setAll(header, column -> "unused " + (column + 1));
    columns.forEach((column, content) -> header[column] = heading(content));
    long longestStepScans = LONGEST_STEP_NANOS / rig.timing().scanNanos();
    try (TableWriter table = new TableWriter(out, header)) {
      for (long start = 0; samples.next(); start += samples.scans()) {
        long end = start + samples.scans();
        // The last two scans of a stretch each get a row. Replay holds the final row for as long as
        // the step before it, which is then one scan, and a plot shows steps instead of ramps.
        for (long scan = start;
            scan < end;
            scan = Math.min(scan + longestStepScans, Math.max(scan + 1, end - 2))) {
          table.row(row(scan, samples.values(), header.length));
        }
      }
    }
  }

  private String heading(int content) {
    if (content == TIME) {
      return "time (s)";
    }
    Signal signal = rig.signals().get(content);
    return Objects.requireNonNullElse(signal.columnName(), signal.name());
  }

  private List<Object> row(long scan, double[] values, int width) {
    Object[] cells = new Object[width];
    Arrays.fill(cells, 0);
    for (Map.Entry<Integer, Integer> column : columns.entrySet()) {
      int content = column.getValue();
      if (content == TIME) {
        BigDecimal seconds = BigDecimal.valueOf(scan * rig.timing().scanNanos() / 1000, 6);
        cells[column.getKey()] = seconds.stripTrailingZeros().toPlainString();
      } else if (rig.signals().get(content).contact() && !Double.isNaN(values[content])) {
        cells[column.getKey()] = (int) values[content];
      } else {
        cells[column.getKey()] = values[content];
      }
    }
    return List.of(cells);
  }
}
