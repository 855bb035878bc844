package org.divmon.internal.monitor.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Disagreement;
import org.divmon.internal.monitor.judge.Finding.Dispute;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;

/** What a finding is, in a few words for a heading. */
public final class FindingWords {
  private FindingWords() {}

  /** Such as {@code Channel A failed}. */
  public static String headline(Finding finding) {
    if (finding instanceof Demand demand) {
      return switch (demand.outcome()) {
        case OK -> "Both channels tripped in time";
        case A_ONLY -> "Channel A failed";
        case B_ONLY -> "Channel B failed";
        case BOTH ->
            demand.outputFailed()
                ? "System failure: the relay did not open in time"
                : "System failure: both channels failed";
        case INCONCLUSIVE -> "Inconclusive demand";
        case UNKNOWN -> "Unknown demand";
      };
    } else if (finding instanceof Dispute dispute) {
      return "Dispute: only " + dispute.dueOn() + "'s readings showed a demand";
    } else if (finding instanceof Disagreement disagreement) {
      return "Disagreement: only channel " + disagreement.tripped() + " tripped";
    }
    return finding instanceof Unknown ? "Unknown demand" : "Finding";
  }

  /** A length of time to four digits, such as {@code 20 ms} or {@code 1.5 s}. */
  public static String duration(long nanos) {
    boolean brief = Math.abs(nanos) < 1_000_000_000L;
    BigDecimal value = BigDecimal.valueOf(nanos, brief ? 6 : 9).round(new MathContext(4));
    return value.stripTrailingZeros().toPlainString() + (brief ? " ms" : " s");
  }

  static boolean isUnknown(Finding finding) {
    return finding instanceof Unknown
        || (finding instanceof Demand demand && demand.outcome() == Outcome.UNKNOWN);
  }
}
