package org.divmon.internal.testrig.replay;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.jspecify.annotations.Nullable;

/**
 * Passes on a judge's findings, and charges a crash to the demand that was under way and to every
 * later one. An inconclusive demand is not charged: it would then count, as a success of the other
 * channel.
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
    if (finding instanceof Demand judged && judged.outcome().counted()) {
      latest = judged;
      crashes.forEach(crash -> charged.add(crash.side()));
      findings.accept(ProgramCrash.chargeAll(crashes, judged));
    } else {
      findings.accept(finding);
    }
  }

  List<ProgramCrash> crashes() {
    return List.copyOf(crashes);
  }

  /** The crashes that came after the recording's last counted demand. */
  List<ProgramCrash> uncharged() {
    return crashes.stream().filter(it -> !charged.contains(it.side())).toList();
  }
}
