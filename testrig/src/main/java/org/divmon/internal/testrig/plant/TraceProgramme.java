package org.divmon.internal.testrig.plant;

import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.testrig.replay.Sampler;
import org.divmon.internal.testrig.replay.TraceRows;
import org.divmon.internal.testrig.trace.TraceFile;
import org.divmon.internal.testrig.trace.TraceFiles;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.jspecify.annotations.Nullable;

/** Every recording of some traces, once. */
public final class TraceProgramme implements Programme {
  private final Rig rig;
  private final TraceFiles files;
  private final TraceSettings settings;
  private int opened;
  private int recordings;
  private @Nullable TraceRows rows;

  public TraceProgramme(Rig rig, TraceFiles files, TraceSettings settings) {
    this.rig = rig;
    this.files = files;
    this.settings = settings;
  }

  /**
   * Reads every row, so that a mistake in the last trace is not found hours into a run.
   *
   * @param progress is told how many bytes have been read
   * @return the number of scans that the recordings last
   */
  public long check(Consumer<String> warnings, LongConsumer progress) {
    files.warnings().forEach(warnings);
    long scans = 0;
    long doneBytes = 0;
    for (TraceFile trace : files.traces()) {
      if (!Files.isRegularFile(trace.path())) {
        throw new InputException(
            trace.path(), "the plant reads a trace twice, so save it to a file first");
      }
      try (TraceRows read = new TraceRows(trace.path(), rig, settings)) {
        long unseenRows = 0;
        while (read.nextRecording()) {
          Sampler sampler = new Sampler(rig, read);
          for (int stretch = 0; sampler.next(); stretch++) {
            scans += sampler.scans();
            if (stretch % 65_536 == 0) {
              progress.accept(doneBytes + read.bytesRead());
            }
          }
          unseenRows += sampler.unseenRows();
        }
        read.warnings().forEach(warnings);
        if (unseenRows > 0) {
          warnings.accept(
              "%s: %s of the rows come faster than the scan, and will not be played"
                  .formatted(trace.path(), unseenRows));
        }
      }
      doneBytes += trace.sizeBytes();
    }
    return scans;
  }

  @Override
  public Optional<Item> next(long demands) {
    while (rows == null || !rows.nextRecording()) {
      close();
      if (opened == files.traces().size()) {
        return Optional.empty();
      }
      rows = new TraceRows(files.traces().get(opened++).path(), rig, settings);
      recordings = 0;
    }
    String name = files.traces().get(opened - 1).name();
    recordings++;
    return Optional.of(
        new Item(recordings == 1 ? name : name + "#" + recordings, new Sampler(rig, rows)));
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
      rows = null;
    }
  }
}
