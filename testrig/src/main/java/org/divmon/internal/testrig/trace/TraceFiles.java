package org.divmon.internal.testrig.trace;

import java.nio.file.Path;
import java.util.List;
import org.divmon.internal.common.rig.Rig;

/**
 * The traces among some files and folders, in the order given, and by name within a folder.
 *
 * @param skipped the files in the folders that are no traces
 * @param warnings about those of them that could have held a recording
 */
public record TraceFiles(List<TraceFile> traces, List<Path> skipped, List<String> warnings) {
  public TraceFiles {
    traces = List.copyOf(traces);
    skipped = List.copyOf(skipped);
    warnings = List.copyOf(warnings);
  }

  /** A file that is named outright is always a trace. A folder without any is an error. */
  public static TraceFiles find(List<Path> given, Rig rig) {
    TraceSearch search = new TraceSearch(rig);
    given.forEach(search::add);
    return search.result();
  }

  public long totalBytes() {
    return traces.stream().mapToLong(TraceFile::sizeBytes).sum();
  }
}
