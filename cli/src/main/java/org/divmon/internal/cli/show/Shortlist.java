package org.divmon.internal.cli.show;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.divmon.internal.common.print.TextPage;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.monitor.plot.FindingWords;

/** The few findings that most need looking at: the worst first, and of those the latest. */
final class Shortlist {
  static final int LENGTH = 8;

  private final List<Finding> findings = new ArrayList<>();

  /** Takes a finding that is later than all before it. A demand stands for its disagreements. */
  void add(Finding finding) {
    boolean partOfDemand = finding instanceof Disagreement it && it.demandId() != null;
    if (concern(finding) >= 0 && !partOfDemand) {
      findings.add(0, finding);
      findings.sort(Comparator.comparingInt(it -> -concern(it)));
      if (findings.size() > LENGTH) {
        findings.remove(LENGTH);
      }
    }
  }

  List<Finding> findings() {
    return List.copyOf(findings);
  }

  /** An error message, followed by the ids that there are. */
  String after(String message) {
    TextPage page = new TextPage();
    page.line(message + (findings.isEmpty() ? "" : "; these most need looking at:"));
    list(findings, page);
    return page.toString().stripTrailing();
  }

  static void list(List<Finding> findings, TextPage page) {
    findings.forEach(it -> page.row(it.id(), FindingWords.headline(it), FindingWords.function(it)));
    page.table("lll");
  }

  /**
   * The greater, the worse; negative for a finding that cannot be drawn. A disagreement comes last,
   * since one that matters to an estimate is part of a failed demand or a dispute.
   */
  static int concern(Finding finding) {
    if (finding instanceof Demand demand) {
      return switch (demand.outcome()) {
        case BOTH -> 6;
        case UNKNOWN -> 4;
        case A_ONLY, B_ONLY -> 3;
        case INCONCLUSIVE -> 2;
        case OK -> 1;
      };
    } else if (finding instanceof Dispute dispute) {
      return dispute.ifReal() == Outcome.BOTH ? 5 : 3;
    } else if (finding instanceof Unknown) {
      return 4;
    }
    return finding instanceof Disagreement ? 0 : -1;
  }
}
