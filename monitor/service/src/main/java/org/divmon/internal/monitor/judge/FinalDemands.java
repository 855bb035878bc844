package org.divmon.internal.monitor.judge;

import java.util.function.Consumer;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Unmarked;
import org.jspecify.annotations.Nullable;

/**
 * Passes on a judge's findings with each demand only once, in its final form. A demand is held back
 * until a finding shows that its episode is over.
 */
public final class FinalDemands implements Consumer<Finding> {
  private final Consumer<Finding> findings;
  private @Nullable Demand held;

  public FinalDemands(Consumer<Finding> findings) {
    this.findings = findings;
  }

  @Override
  public void accept(Finding finding) {
    if (held != null && follows(finding, held.id())) {
      flush();
    }
    if (finding instanceof Demand demand) {
      held = demand;
    } else {
      findings.accept(finding);
    }
  }

  /** Passes on the last demand, once the judge has finished. */
  public void flush() {
    if (held != null) {
      findings.accept(held);
      held = null;
    }
  }

  private static boolean follows(Finding finding, String demandId) {
    return finding instanceof Unmarked
        || (finding instanceof Demand && !finding.id().equals(demandId))
        || (finding instanceof Disagreement it && !demandId.equals(it.demandId()));
  }
}
