package org.divmon.internal.cli.evidence;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.journal.JournalReader;
import org.divmon.internal.monitor.journal.SetChoice;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.StoredSet;
import org.divmon.internal.monitor.json.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon sets}. */
@Command(
    name = "sets",
    sortOptions = false,
    description = "List a journal's evidence sets, the most recently written first.")
public final class SetsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "RIG",
      arity = "0..1",
      description = "A rig file, to mark the sets that match it.")
  @Nullable Path rigFile;

  @Option(names = "--journal", required = true, paramLabel = "FILE", description = "The journal.")
  Path journal;

  @Option(
      names = "--set",
      paramLabel = "ID",
      description = "Show only this set, with its whole configuration.")
  @Nullable String setId;

  @Option(
      names = "--verify",
      description = "First check the whole file, and recount every set from its findings.")
  boolean verify;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Override
  public Integer call() {
    Rig rig = rigFile == null ? null : RigFiles.read(rigFile).rig();
    List<StoredSet> sets;
    try (JournalReader reader = JournalReader.open(journal)) {
      if (verify) {
        reader.verify();
      }
      sets = setId == null ? reader.sets() : List.of(SetChoice.named(reader.sets(), setId));
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.pretty(Map.of("sets", sets.stream().map(set -> json(set, rig)).toList())));
      return Commands.DONE;
    }
    out.println(
        sets.isEmpty()
            ? "The journal holds no evidence set."
            : sets.stream().map(set -> text(set, rig)).collect(Collectors.joining("\n\n")));
    if (verify) {
      out.println("\nThe file is intact, and every total agrees with its findings.");
    }
    return Commands.DONE;
  }

  private static Map<String, @Nullable Object> json(StoredSet set, @Nullable Rig rig) {
    Map<String, @Nullable Object> json = set.json();
    json.put("settings_text", set.key().settings().text());
    json.put("profile_text", set.key().profile().isEmpty() ? null : set.key().profile());
    if (rig != null) {
      json.put("matches_rig_file", set.key().matches(rig));
    }
    return json;
  }

  private String text(StoredSet set, @Nullable Rig rig) {
    SetKey key = set.key();
    List<String> lines = new ArrayList<>();
    lines.add(set.id() + "  " + key.rig() + ", " + key.describe());
    lines.add(
        "  "
            + set.summary()
            + (set.inconclusive() == 0 ? "" : "; inconclusive " + set.inconclusive()));
    String match =
        rig == null
            ? ""
            : key.matches(rig) ? "; matches " + rigFile : "; does not match " + rigFile;
    lines.add(
        "  settings "
            + key.settings().fingerprint()
            + ", last written "
            + set.writtenAt().truncatedTo(ChronoUnit.SECONDS)
            + match);
    if (setId != null) {
      lines.add("\nSettings:\n" + key.settings().text().indent(2).stripTrailing());
      if (!key.profile().isEmpty()) {
        lines.add("\nDemand profile:\n" + key.profile().indent(2).stripTrailing());
      }
    }
    return String.join("\n", lines);
  }
}
