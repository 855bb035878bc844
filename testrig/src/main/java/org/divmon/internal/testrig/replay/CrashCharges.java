package org.divmon.internal.testrig.replay;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.journal.Findings;
import org.divmon.internal.monitor.judge.Answer;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/**
 * Passes on a judge's findings, and sees to it that every crash is some demand's failure. A channel
 * that has crashed never trips again, so later demands need no help. The demand that was under way
 * is charged with the crash.
 */
final class CrashCharges implements Consumer<Finding> {
  private final Consumer<Finding> findings;
  private final List<ProgramCrash> crashes = new ArrayList<>();
  private final Set<Side> charged = EnumSet.noneOf(Side.class);
  private @Nullable Demand latest;

  CrashCharges(Consumer<Finding> findings) {
    this.findings = findings;
  }

  /** Takes a crash, and the id of the demand that is under way, if one is. */
  void crashed(ProgramCrash crash, @Nullable String demandId) {
    crashes.add(crash);
    if (latest != null && latest.id().equals(demandId)) {
      accept(latest);
    }
  }

  @Override
  public void accept(Finding finding) {
    if (finding instanceof Demand judged) {
      latest = judged;
      Demand demand = judged;
      for (ProgramCrash crash : crashes) {
        demand = crash.charge(demand);
        charged.add(crash.side());
      }
      findings.accept(demand);
    } else {
      findings.accept(finding);
    }
  }

  List<ProgramCrash> crashes() {
    return List.copyOf(crashes);
  }

  /** A failure of its own for the crashes that came after the recording's last demand. */
  Optional<Demand> uncharged() {
    List<ProgramCrash> left = crashes.stream().filter(it -> !charged.contains(it.side())).toList();
    if (left.isEmpty()) {
      return Optional.empty();
    }
    Demand demand =
        Findings.outside("", Answer.TRIPPED, Answer.TRIPPED, null).at("crash", left.get(0).nanos());
    for (ProgramCrash crash : crashes) {
      demand = crash.charge(demand);
    }
    return Optional.of(demand);
  }
}
