package org.divmon.internal.cli.model;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.JsonOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.print.TextPage;
import org.divmon.model.InfeasibleException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the model commands share: one report, printed as text or as JSON. */
abstract class ModelSubcommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin JsonOption json;

  abstract ModelReport report();

  @Override
  public final Integer call() {
    ModelReport report;
    try {
      report = report();
    } catch (InfeasibleException broken) {
      throw new InputException(String.valueOf(broken.getMessage()));
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json.wanted()) {
      out.println(Json.pretty(report));
    } else {
      TextPage page = new TextPage();
      report.write(page);
      out.print(page);
      out.flush();
    }
    return Commands.DONE;
  }

  final void warn(List<String> warnings) {
    warnings.forEach(warning -> Commands.warn(spec.commandLine(), warning));
  }
}
