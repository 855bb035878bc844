package org.divmon.internal.cli.plan;

import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.divmon.inference.Counts;
import org.divmon.inference.DirichletPrior;
import org.divmon.inference.ImpossibleCountsException;
import org.divmon.inference.Prior;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.ChosenPrior;
import org.divmon.internal.monitor.assessment.Figures;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code divmon plan}. */
@Command(
    name = "plan",
    description = "Say how many demands it takes to show that the system's pfd is within a bound.",
    sortOptions = false)
public final class PlanCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--pfd",
      required = true,
      paramLabel = "P",
      description = "The bound to show, such as 1e-3.")
  double pfd;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      description = "Default: 0.99, or the rig file's.")
  @Nullable Double confidence;

  @Option(
      names = "--failures",
      paramLabel = "K",
      description = "System failures to allow for among the demands. Default: 0.")
  long failures;

  @Option(names = "--rig", paramLabel = "RIG", description = "Use this rig file's prior.")
  @Nullable Path rigFile;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Override
  public Integer call() {
    RigFile file = rigFile == null ? null : RigFiles.read(rigFile);
    double level = confidence != null ? confidence : file == null ? 0.99 : file.rig().confidence();
    requireProbability("--pfd", pfd, "1e-3");
    requireProbability("--confidence", level, "0.99");
    if (failures < 0 || failures > Counts.MOST_DEMANDS) {
      throw new InputException("--failures must be from 0 to 1e15, not " + failures);
    }
    ChosenPrior chosen = file == null ? ChosenPrior.DEFAULT : ChosenPrior.read(file);
    Long demands = demands(chosen.prior(), level);
    Long byDefault = file == null ? demands : demands(DirichletPrior.DEFAULT, level);
    spec.commandLine()
        .getOut()
        .println(json ? json(demands, chosen, byDefault) : text(demands, chosen, byDefault, level));
    return Commands.DONE;
  }

  private static void requireProbability(String flag, double value, String example) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(
          flag + " must be above 0 and below 1, such as " + example + ", not " + value);
    }
  }

  private @Nullable Long demands(Prior prior, double level) {
    try {
      OptionalLong clean = prior.demandsNeeded(new Counts(0, 0, 0, failures), pfd, level);
      return clean.isPresent() ? failures + clean.getAsLong() : null;
    } catch (ImpossibleCountsException impossible) {
      throw new InputException("--failures " + failures + ": " + impossible.getMessage());
    }
  }

  /** Written by hand, because starting Jackson would double the time that this command takes. */
  private String json(@Nullable Long demands, ChosenPrior chosen, @Nullable Long byDefault) {
    return rigFile == null
        ? "{\"demands\": " + demands + "}"
        : "{\"demands\": %s, \"prior\": \"%s\", \"default_prior_demands\": %s}"
            .formatted(demands, chosen.kind(), byDefault);
  }

  private String text(
      @Nullable Long demands, ChosenPrior chosen, @Nullable Long byDefault, double level) {
    String answer =
        "Showing pfd <= %s at %s confidence, with %s, takes %s."
            .formatted(
                Figures.exact(pfd),
                Figures.percent(level),
                failures == 0 ? "no failure" : Figures.count(failures, "system failure"),
                inWords(demands));
    return rigFile == null || chosen.isDefault()
        ? answer
        : answer
            + "\nPrior: "
            + chosen.description()
            + "\nWith the default prior it takes "
            + inWords(byDefault)
            + ".";
  }

  private static String inWords(@Nullable Long demands) {
    return demands == null
        ? "more than 1e15 demands, if any number does"
        : demands + (demands == 1 ? " demand" : " demands");
  }
}
