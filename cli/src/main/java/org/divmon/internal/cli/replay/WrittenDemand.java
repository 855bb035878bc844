package org.divmon.internal.cli.replay;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.divmon.internal.testrig.campaign.Campaign;
import org.divmon.internal.testrig.campaign.CampaignDemand;
import org.divmon.internal.testrig.campaign.Stimulus;
import org.divmon.internal.testrig.campaign.StimulusFile;

/**
 * One demand of a campaign, written as a trace.
 *
 * @param text its outcome, and the command that replays it
 */
record WrittenDemand(Summary json, String text) {
  /** Its components are the keys of the JSON. */
  record Summary(String trace, String outcome, List<String> inject) {}

  static WrittenDemand write(Campaign campaign, long seed, long number, Path rigFile, Path file) {
    CampaignDemand drawn =
        CampaignDemand.run(campaign.profile(), campaign.injected(), seed, number);
    Stimulus stimulus = campaign.profile().draw(seed, number, drawn.attempt(), campaign.injected());
    String outcome = DemandList.word(drawn.demand().outcome());
    List<String> faults = stimulus.faults().labels();
    String text =
        "Synthetic demand %s of seed %s (class %s) had the outcome \"%s\". To reproduce it:\ndivmon replay %s %s%s"
            .formatted(
                number,
                seed,
                drawn.profileClass(),
                outcome,
                shellQuoted(rigFile.toString()),
                shellQuoted(file.toString()),
                faults.stream()
                    .map(it -> " --inject " + shellQuoted(it))
                    .collect(Collectors.joining()));
    StimulusFile.write(stimulus, text, file);
    return new WrittenDemand(new Summary(file.toString(), outcome, faults), text);
  }

  private static String shellQuoted(String word) {
    return word.matches("[\\w./:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
