package org.divmon.internal.cli.show;

import java.util.List;
import org.divmon.internal.common.print.TextPage;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.monitor.capture.Capture;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.plot.DemandPage;
import org.divmon.internal.monitor.plot.FindingWords;
import org.jspecify.annotations.Nullable;

/**
 * The finding that {@code show} writes.
 *
 * @param facts where it comes from
 * @param others the findings that could be chosen instead, which may include this one
 * @param byDefault whether the user left the choice to the command
 */
record ChosenFinding(
    Rig rig,
    Finding finding,
    @Nullable Capture capture,
    List<DemandPage.Fact> facts,
    Shortlist others,
    boolean byDefault) {
  /** Says which finding it is, what happened, and how to get the others. */
  String summary(List<String> notes) {
    TextPage page = new TextPage();
    page.line(finding.id() + ": " + FindingWords.headline(finding));
    facts.forEach(fact -> page.indented(fact.name() + ": " + fact.text()));
    DemandPage.account(rig, finding, capture).forEach(page::indented);
    notes.forEach(page::indented);
    page.gap();
    List<Finding> rest =
        others.findings().stream().filter(it -> !it.id().equals(finding.id())).toList();
    if (byDefault && !rest.isEmpty()) {
      page.line("That is the latest of the worst. Choose another with --id, such as:");
      Shortlist.list(rest, page);
      page.gap();
    }
    return page.toString();
  }
}
