package org.divmon.internal.testrig.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;

/**
 * Names one recording's findings by their time instead of their event's number, so that they keep
 * their names when the recording grows. A disagreement is passed on after the demand it refers to.
 */
final class TimedIds implements Consumer<Finding> {
  private final Consumer<Finding> findings;
  private final List<Finding> waiting = new ArrayList<>();
  private String demandId = "";
  private long demandNanos;

  TimedIds(Consumer<Finding> findings) {
    this.findings = findings;
  }

  /** The time of a finding, read back from the id that this class gave it. */
  static long nanos(String id) {
    return Long.parseLong(id.split(":", 2)[0]);
  }

  /** The id that this class gives a finding of the judge. */
  static String id(Finding finding) {
    String judged = finding.id();
    return finding.nanos()
        + (finding instanceof Demand ? "" : judged.substring(judged.lastIndexOf(':')));
  }

  @Override
  public void accept(Finding finding) {
    if (finding instanceof Demand) {
      demandId = finding.id();
      demandNanos = finding.nanos();
      pass(finding);
      waiting.forEach(this::pass);
      waiting.clear();
    } else if (finding instanceof Disagreement it
        && it.demandId() != null
        && !it.demandId().equals(demandId)) {
      waiting.add(finding);
    } else {
      pass(finding);
    }
  }

  private void pass(Finding finding) {
    findings.accept(
        Findings.renamed(
            finding, id -> id.equals(demandId) ? Long.toString(demandNanos) : id(finding)));
  }
}
