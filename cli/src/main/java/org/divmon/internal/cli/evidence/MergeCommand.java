package org.divmon.internal.cli.evidence;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.Progress;
import org.divmon.internal.common.table.Cells;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.Merge;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon merge}. */
@Command(
    name = "merge",
    sortOptions = false,
    description = "Add the evidence of other journals to one, counting nothing twice.")
public final class MergeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "1..*",
      description = "The journals to read. They are not changed.")
  List<Path> sources;

  @Option(
      names = "--journal",
      required = true,
      paramLabel = "FILE",
      description = "The journal to add to. It is made if it does not exist.")
  Path journal;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  /** One set of one source, as the JSON output has it. */
  private record Line(
      String file,
      String set,
      long added,
      long addedDemands,
      long repeated,
      long conflicts,
      List<String> conflictIds,
      List<String> perhapsGrown) {}

  @Override
  public Integer call() {
    long findings = 0;
    for (Path source : sources) {
      try (JournalReader reader = JournalReader.open(source)) {
        findings += reader.findings();
      }
    }
    List<Line> lines = new ArrayList<>();
    List<StoredSet> sets;
    try (Journal into = Journal.open(journal);
        Progress progress = new Progress("merging", findings)) {
      long[] read = {0};
      for (Path source : sources) {
        try (JournalReader reader = JournalReader.open(source)) {
          for (Merge merge : Merge.of(reader, into, () -> progress.stepTo(++read[0]))) {
            lines.add(
                new Line(
                    source.toString(),
                    merge.set().id(),
                    merge.added(),
                    merge.addedDemands(),
                    merge.repeated(),
                    merge.conflicts(),
                    merge.conflictIds(),
                    merge.perhapsGrown()));
          }
        }
      }
      into.commit();
      sets = into.sets();
    }
    lines.forEach(this::warn);
    print(lines, sets);
    return Commands.DONE;
  }

  private void warn(Line line) {
    PrintWriter err = spec.commandLine().getErr();
    String place = "divmon: warning: " + line.file() + ", set " + line.set() + ": ";
    if (line.conflicts() > 0) {
      err.println(
          place
              + "demands already known with another outcome: %s, such as %s. The worse outcome counts"
                  .formatted(line.conflicts(), Cells.quote(line.conflictIds().get(0))));
    }
    if (!line.perhapsGrown().isEmpty()) {
      err.println(
          place
              + "recordings already known by name, but with another length: %s, such as %s."
                  .formatted(line.perhapsGrown().size(), Cells.quote(line.perhapsGrown().get(0)))
              + " If one continues the other, their shared demands now count twice; see \"Merge\" in docs/journal.md");
    }
  }

  private void print(List<Line> lines, List<StoredSet> sets) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(
          Json.pretty(
              new TreeMap<>(
                  Map.of("merged", lines, "sets", sets.stream().map(StoredSet::json).toList()))));
      return;
    }
    for (Line line : lines) {
      out.println(
          "%s, set %s: new demands %s, other new findings %s, already there %s"
              .formatted(
                  line.file(),
                  line.set(),
                  line.addedDemands(),
                  line.added() - line.addedDemands(),
                  line.repeated() + line.conflicts()));
    }
    out.println(journal + (sets.isEmpty() ? " holds no evidence set." : " now holds:"));
    sets.forEach(
        set ->
            out.println(
                "  "
                    + set.id()
                    + "  "
                    + set.key().rig()
                    + ", "
                    + set.key().describe()
                    + ": "
                    + set.summary()));
  }
}
