package org.divmon.internal.cli.check;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.JsonOption;
import org.divmon.internal.cli.shared.RigParameter;
import org.divmon.internal.cli.shared.TraceOptions;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.testrig.trace.TraceSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon check}. */
@Command(
    name = "check",
    description = "Check a rig file, and show how it and any traces are understood.")
public final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private RigParameter rigFile;

  @Parameters(
      index = "1..*",
      paramLabel = "TRACE",
      description = "Trace files, or folders of them.")
  private List<Path> given = new ArrayList<>();

  @Mixin private TraceOptions traceOptions;

  @Mixin private JsonOption json;

  @Override
  public Integer call() {
    TraceSettings settings = traceOptions.settings();
    CheckReport report = CheckReport.of(rigFile.read(), given, settings);
    PrintWriter out = spec.commandLine().getOut();
    out.print(json.wanted() ? Json.pretty(report) + "\n" : CheckText.of(report));
    out.flush();
    return Commands.DONE;
  }
}
