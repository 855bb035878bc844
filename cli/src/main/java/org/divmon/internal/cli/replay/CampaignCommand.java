package org.divmon.internal.cli.replay;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.divmon.internal.board.command.Commands;
import org.divmon.internal.cli.shared.AssessmentOptions;
import org.divmon.internal.cli.shared.Progress;
import org.divmon.internal.cli.shared.RigFiles;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.monitor.assessment.Assessor;
import org.divmon.internal.monitor.journal.EvidenceSource;
import org.divmon.internal.monitor.journal.Journal;
import org.divmon.internal.monitor.journal.MemorySetWriter;
import org.divmon.internal.monitor.journal.SetKey;
import org.divmon.internal.monitor.journal.SetWriter;
import org.divmon.internal.monitor.json.Json;
import org.divmon.internal.testrig.campaign.Campaign;
import org.divmon.internal.testrig.campaign.CampaignDemand;
import org.divmon.internal.testrig.campaign.CampaignProfile;
import org.divmon.internal.testrig.campaign.Stimulus;
import org.divmon.internal.testrig.campaign.StimulusFile;
import org.divmon.internal.testrig.fault.InjectedFaults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code divmon campaign}. */
@Command(
    name = "campaign",
    sortOptions = false,
    description = "Draw demands from the rig file's profile, run them, and assess the pfd.")
public final class CampaignCommand implements Callable<Integer> {
  private static final long MOST_DEMANDS = 1_000_000_000_000L;
  private static final int MOST_THREADS = 1024;
  private static final String SCOPE =
      "A campaign tests the logic of the channels and the voter, on this demand profile only. It leaves out real sensors and relays.";

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "RIG", description = "The rig file, with its [profile] tables.")
  Path rigFile;

  @Option(
      names = "--demands",
      paramLabel = "N",
      description = "Run the seed's first N demands. Near misses come on top.")
  @Nullable Long demands;

  @Option(
      names = "--seed",
      paramLabel = "S",
      required = true,
      description = "A whole number. The same seed gives the same demands.")
  long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Mixin EvidenceOptions evidence;
  @Mixin AssessmentOptions options;

  @Option(
      names = "--write-demand",
      paramLabel = "NUMBER",
      description = "Run and store nothing else: write this demand to --out, as a trace.")
  @Nullable Long written;

  @Option(names = "--out", paramLabel = "FILE", description = "The trace of --write-demand.")
  @Nullable Path out;

  @Override
  public Integer call() {
    if ((written == null) != (out == null)) {
      throw new InputException("--write-demand NUMBER and --out FILE go together");
    }
    RigFile checked = RigFiles.read(rigFile).requireTrips();
    Rig rig = checked.rig();
    Assessor assessor = options.assessor(checked);
    Campaign campaign = new Campaign(CampaignProfile.read(checked), evidence.faults(rig), seed);
    if (written != null && out != null) {
      if (spec.commandLine().getParseResult().hasMatchedOption("--require")) {
        throw new InputException("--write-demand assesses nothing, so it cannot meet --require");
      }
      write(campaign, within("--write-demand", written, 1, MOST_DEMANDS), out);
      return Commands.DONE;
    }
    if (demands == null) {
      throw new InputException("give the number of demands, as in --demands 46049");
    }
    within("--threads", threads, 1, MOST_THREADS);
    return run(campaign, within("--demands", demands, 0, MOST_DEMANDS), assessor);
  }

  private int run(Campaign campaign, long total, Assessor assessor) {
    InjectedFaults faults = campaign.injected();
    SetKey key =
        SetKey.of(faults.rig(), EvidenceSource.CAMPAIGN, faults.text(), campaign.profile().text());
    try (Journal journal = evidence.open()) {
      SetWriter ledger = journal == null ? new MemorySetWriter() : journal.set(key);
      long earlier = ledger.progress(seed);
      CampaignReport report = new CampaignReport(seed, earlier, faults.rig().timing().scanNanos());
      try (Progress progress = new Progress("campaign", Math.max(0, total - earlier))) {
        campaign.run(
            ledger,
            total,
            threads,
            trial -> {
              report.add(trial);
              progress.stepTo(trial.number() - earlier);
            });
      }
      for (String warning : campaign.profile().warnings()) {
        Commands.warn(spec.commandLine(), warning);
      }
      List<String> notes = new ArrayList<>(List.of(SCOPE));
      Map<String, Object> json = new LinkedHashMap<>(Map.of("scope", SCOPE));
      EvidenceOptions.describe(journal, key, notes, json);
      json.put("campaign", report.json());
      if (!options.json()) {
        spec.commandLine().getOut().print(report.text());
      }
      return options.print(assessor.assess(ledger.evidence()), notes, json);
    }
  }

  private void write(Campaign campaign, long number, Path file) {
    record Written(String trace, String outcome, List<String> inject) {}
    CampaignDemand trial =
        CampaignDemand.run(campaign.profile(), campaign.injected(), seed, number);
    Stimulus stimulus = campaign.profile().draw(seed, number, trial.attempt(), campaign.injected());
    String outcome = DemandList.word(trial.demand().outcome());
    List<String> faults = stimulus.faults().labels();
    String text =
        "Synthetic demand %s of seed %s (class %s) had the outcome \"%s\". To reproduce it:\ndivmon replay %s %s%s"
            .formatted(
                number,
                seed,
                trial.profileClass(),
                outcome,
                quoted(rigFile.toString()),
                quoted(file.toString()),
                faults.stream().map(it -> " --inject " + quoted(it)).collect(Collectors.joining()));
    StimulusFile.write(stimulus, text, file);
    PrintWriter output = spec.commandLine().getOut();
    output.println(
        options.json() ? Json.pretty(new Written(file.toString(), outcome, faults)) : text);
    output.flush();
  }

  private static String quoted(String word) {
    return word.matches("[\\w./:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static long within(String option, long value, long least, long most) {
    if (value < least || value > most) {
      throw new InputException(option + " must be from " + least + " to " + most);
    }
    return value;
  }
}
