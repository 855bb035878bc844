package org.divmon.internal.cli.compare;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.model.PopulationOptions;
import org.divmon.internal.cli.model.PopulationReport;
import org.divmon.internal.cli.model.PopulationStudy;
import org.divmon.internal.cli.shared.DrawnDemandsOption;
import org.divmon.internal.cli.shared.FlagValues;
import org.divmon.internal.cli.shared.JsonOption;
import org.divmon.internal.cli.shared.OutOption;
import org.divmon.internal.cli.shared.OutputFile;
import org.divmon.internal.cli.shared.ProgramOptions;
import org.divmon.internal.cli.shared.RigParameter;
import org.divmon.internal.cli.shared.SeedOptions;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.print.TextPage;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.bound.MatrixOrigin;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.compare.ComparedVersion;
import org.divmon.internal.testrig.compare.VersionComparison;
import org.divmon.internal.testrig.replay.PlayerChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code divmon compare}. */
@Command(
    name = "compare",
    sortOptions = false,
    description = "Run the same demands through several versions, and see which fail together.")
public final class CompareCommand implements Callable<Integer> {
  /** The keys of {@code model population}, and one more. */
  private record ComparisonJson(
      @Json.Inline PopulationReport population, ComparisonReport comparison) {}

  @Spec CommandSpec spec;
  @Mixin RigParameter rigFile;
  @Mixin VersionOptions versionOptions;
  @Mixin DrawnDemandsOption demands;
  @Mixin SeedOptions draws;
  @Mixin OutOption out;
  @Mixin ProgramOptions programs;
  @Mixin PopulationOptions populationOptions;
  @Mixin JsonOption json;

  /** The standard help options are not inherited here, since they have another --version. */
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help message and exit.")
  boolean help;

  @Override
  public Integer call() {
    RigFile file = rigFile.read();
    PlayerChoice choice = programs.choice();
    List<ComparedVersion> versions = versionOptions.read(file, programs, choice);
    Long total = demands.count();
    if (total == null) {
      throw new InputException("give the number of demands, as in --demands 10000");
    }
    FlagValues.within("--demands", total, 1, SeedOptions.MOST_DEMANDS);
    int threads = draws.threads();
    CampaignProfile profile = CampaignProfile.read(file);
    warn(
        profile.signalWarnings(
            choice.any() || versions.stream().anyMatch(it -> it.program() != null)));
    warn(profile.warnings());
    List<String> names = versions.stream().map(ComparedVersion::name).toList();
    PopulationStudy study =
        new PopulationStudy(rigFile.path(), names, populationOptions, this::warn);
    CampaignLines lines = new CampaignLines(rigFile.path(), programs.words(), choice.any());
    Path matrix = out.path();

    VersionComparison comparison =
        new VersionComparison(profile, file.rig(), versions, choice, draws.seed());
    ComparisonRun run = new ComparisonRun(comparison, study, lines, total);
    try (comparison) {
      if (matrix == null) {
        run.play(threads, null);
      } else {
        OutputFile.write(matrix, inputs(versions, choice), writer -> run.play(threads, writer));
      }
    }
    warn(comparison.warnings());
    ComparisonReport report = run.report(matrix);
    print(report, study.report(), total);
    if (matrix != null) {
      long inconclusive =
          report.versions().stream().mapToLong(VersionTally.VersionResult::inconclusive).sum();
      MatrixOrigin origin =
          MatrixOrigin.of(file.rig(), profile.text(), report.seed(), inconclusive);
      OutputFile.write(
          MatrixOrigin.beside(matrix), inputs(versions, choice), origin.textFor(matrix));
    }
    return Commands.DONE;
  }

  /** The files that the matrix must not replace. */
  private List<Path> inputs(List<ComparedVersion> versions, PlayerChoice choice) {
    List<Path> inputs = new ArrayList<>(populationOptions.files());
    inputs.add(rigFile.path());
    Stream.concat(
            versions.stream().map(ComparedVersion::program), Stream.ofNullable(choice.reference()))
        .filter(Objects::nonNull)
        .forEach(program -> inputs.addAll(program.files()));
    return inputs;
  }

  private void print(ComparisonReport report, PopulationReport population, long total) {
    PrintWriter output = spec.commandLine().getOut();
    if (json.wanted()) {
      output.println(Json.pretty(new ComparisonJson(population, report)));
      if (report.confirm() != null) {
        warn(List.of(ComparisonRun.FRESH_DEMANDS + " " + report.confirm()));
      }
    } else {
      TextPage page = new TextPage();
      report.write(page, total);
      page.gap();
      population.write(page);
      output.print(page);
    }
    output.flush();
  }

  private void warn(List<String> warnings) {
    warnings.forEach(warning -> Commands.warn(spec.commandLine(), warning));
  }
}
