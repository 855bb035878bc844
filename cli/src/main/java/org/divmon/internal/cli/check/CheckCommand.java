package org.divmon.internal.cli.check;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.Progress;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.cli.shared.TraceOptions;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.json.Json;
import org.divmon.internal.testrig.trace.TraceFile;
import org.divmon.internal.testrig.trace.TraceFiles;
import org.divmon.internal.testrig.trace.TraceSettings;
import org.divmon.internal.testrig.trace.TraceSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon check}. */
@Command(
    name = "check",
    description = "Check a rig file, and show how it and any traces are understood.")
public final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "RIG", description = "The rig file.")
  private Path rigFile;

  @Parameters(
      index = "1..*",
      paramLabel = "TRACE",
      description = "Trace files, or folders of them.")
  private List<Path> given = new ArrayList<>();

  @Mixin private TraceOptions traceOptions;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    TraceSettings settings = traceOptions.settings();
    RigFile checked = RigFiles.read(rigFile);
    Rig rig = checked.rig();
    TraceFiles found = TraceFiles.find(given, rig);
    CheckReport report = CheckReport.of(checked, found, summarise(rig, found, settings));
    PrintWriter out = spec.commandLine().getOut();
    out.println(json ? Json.pretty(report) : CheckText.of(report));
    return Commands.DONE;
  }

  private static List<TraceSummary> summarise(Rig rig, TraceFiles found, TraceSettings settings) {
    List<TraceSummary> summaries = new ArrayList<>();
    try (Progress progress = new Progress("Reading", found.totalBytes())) {
      long doneBytes = 0;
      for (TraceFile trace : found.traces()) {
        long before = doneBytes;
        summaries.add(
            TraceSummary.of(trace, rig, settings, bytes -> progress.stepTo(before + bytes)));
        doneBytes += trace.sizeBytes();
        progress.stepTo(doneBytes);
      }
    }
    return summaries;
  }
}
