package org.divmon.internal.cli.evidence;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.JsonOption;
import org.divmon.internal.cli.shared.RequiredJournalOption;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.cli.shared.RigParameter;
import org.divmon.internal.cli.shared.SetOption;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.monitor.journal.Decision;
import org.divmon.internal.monitor.journal.ReviewDraft;
import org.divmon.internal.monitor.journal.ReviewRequest;
import org.divmon.internal.monitor.journal.ReviewWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code divmon review}. */
@Command(
    name = "review",
    sortOptions = false,
    description =
        "List the open disputes and unknown demands, settle one, or add a demand that nothing saw.")
public final class ReviewCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin RigParameter rigFile;
  @Mixin RequiredJournalOption journal;
  @Mixin SetOption set;

  @Option(
      names = "--settle",
      paramLabel = "ID",
      description = "Settle this dispute or unknown demand. Settling it again corrects the review.")
  @Nullable String settle;

  @Option(names = "--add", description = "Add a demand that nothing saw.")
  boolean add;

  @Option(
      names = "--as",
      paramLabel = "OUTCOME",
      description = "ok, a_only (only A failed), b_only, both, or none if it was no demand.")
  @Nullable String decision;

  @Option(names = "--by", paramLabel = "NAME", description = "Who has decided.")
  @Nullable String by;

  @Option(names = "--why", paramLabel = "TEXT", description = "What the decision rests on.")
  @Nullable String why;

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "Settle only so many of the unknown demands that the id stands for, or add so many.")
  @Nullable Long count;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "The demand's class: on a live rig, the trip function that was due.")
  @Nullable String demandClass;

  @Mixin JsonOption json;

  @Override
  public Integer call() {
    ReviewRequest request = request();
    RigFile file = rigFile.read();
    ReviewDraft made =
        request == null
            ? null
            : ReviewWriter.append(
                journal.path(), file.rig(), RigFiles.identity(file), request, Instant.now());
    ReviewsReport report =
        ReviewsReport.read(journal.path(), rigFile.path(), file.rig().name(), set.id(), made);
    PrintWriter out = spec.commandLine().getOut();
    out.print(json.wanted() ? Json.pretty(report.json()) + "\n" : report.text());
    out.flush();
    report
        .warning()
        .ifPresent(
            words ->
                spec.commandLine()
                    .getErr()
                    .println(
                        "divmon: warning: "
                            + words
                            + " The review counts, and the report points this out."));
    return Commands.DONE;
  }

  /** Null if the command only lists. */
  private @Nullable ReviewRequest request() {
    if (settle == null && !add) {
      if (Stream.of(decision, by, why, count, demandClass).anyMatch(Objects::nonNull)) {
        throw new InputException(
            "a review needs --settle ID or --add; without either, the command only lists what is open");
      }
      return null;
    } else if (settle != null && add) {
      throw new InputException("give either --settle ID or --add");
    } else if (decision == null || by == null || why == null) {
      throw new InputException(
          (decision == null ? "--as" : by == null ? "--by" : "--why")
              + " is missing; a review needs --as OUTCOME, --by NAME and --why TEXT");
    }
    return new ReviewRequest(settle, set.id(), parse(decision), count, demandClass, by, why);
  }

  private static Decision parse(String word) {
    return Decision.named(word)
        .orElseThrow(
            () ->
                new InputException(
                    "--as must be ok, a_only, b_only, both or none, not " + Cells.quote(word)));
  }
}
