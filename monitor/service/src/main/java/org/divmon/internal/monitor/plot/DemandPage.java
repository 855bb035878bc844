package org.divmon.internal.monitor.plot;

import com.samskivert.mustache.Mustache;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.divmon.internal.common.identity.RunPrograms;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.assessment.FaultWords;
import org.divmon.internal.monitor.assessment.ProgramsUsed;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.capture.Explanation;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/** One finding as an HTML page, which has no script and fetches nothing. */
public final class DemandPage {
  /** Why a finding may have no capture. */
  public static final String NO_READINGS =
      "Its readings were not kept. A journal lacks them if an earlier release wrote it, if the"
          + " channels sent none, and for all but the latest clean demands.";

  /** Something about where a finding comes from. */
  public record Fact(String name, String text) {
    /** One fact for each of a set's injected faults. */
    public static List<Fact> faults(Rig rig, String faults) {
      return new FaultWords(rig.signals())
          .all(faults).stream().map(words -> new Fact("Injected fault", words)).toList();
    }

    /** Who played the channels and the reference; none if no user's program did. */
    public static List<Fact> programs(RunPrograms programs) {
      return programs.any()
          ? List.of(new Fact("Programs", ProgramsUsed.inBrief(programs)))
          : List.of();
    }
  }

  private DemandPage() {}

  /** The plot in both widths, of which a browser shows the one that fits, and the account. */
  public static String html(Rig rig, Finding finding, @Nullable Capture capture, List<Fact> facts) {
    return Mustache.compiler()
        .compile(PlotResources.text("demand.html"))
        .execute(
            Map.of(
                "rig", rig.name(),
                "id", finding.id(),
                "headline", FindingWords.headline(finding),
                "account", account(rig, finding, capture),
                "wide", DemandPlot.untitled(rig, finding, capture, DemandPlot.Width.WIDE),
                "narrow", DemandPlot.untitled(rig, finding, capture, DemandPlot.Width.NARROW),
                "facts", facts));
  }

  /** Paragraphs on how the finding counts, and on why the channels answered as they did. */
  public static List<String> account(Rig rig, Finding finding, @Nullable Capture capture) {
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(FindingWords.outcome(rig, finding));
    if (capture == null || !DemandTrace.possible(capture)) {
      paragraphs.add(NO_READINGS);
    } else if (capture.lines().isEmpty() && !(finding instanceof Demand)) {
      paragraphs.add("Nothing recorded the trip lines or the relay.");
    } else {
      paragraphs.add(Explanation.of(rig, finding, capture).explanation());
    }
    return paragraphs;
  }
}
