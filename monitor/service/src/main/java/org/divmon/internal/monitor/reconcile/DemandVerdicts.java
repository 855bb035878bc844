package org.divmon.internal.monitor.reconcile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Finding.Unknown;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** Remembers which of the judge's recent demands count as a system failure or as unknown. */
final class DemandVerdicts {
  /** What counts under one of the judge's ids, where that is neither a success nor a doubt. */
  enum Verdict {
    UNKNOWN,
    FAILED,
    /** The plant's record has made it a system failure. */
    LEFT_POWERED,
    /** Its demand is a system failure under another id. */
    COUNTED_ELSEWHERE
  }

  private static final int MOST = 256;

  private final Map<String, Verdict> verdicts = new LinkedHashMap<>();

  /** The id of the judge's {@link Unknown}, for each demand whose verdict is that. */
  private final Map<String, String> unknownIds = new HashMap<>();

  private boolean news;

  DemandVerdicts(String saved) {
    for (Words in : Words.read(saved)) {
      String id = in.text();
      verdicts.put(id, Verdict.valueOf(in.text()));
      unknownIds.put(id, in.text());
    }
  }

  /** Takes a finding of the judge, and returns false if its demand is counted already. */
  boolean admits(Finding finding) {
    String id = Reconciler.demandId(finding);
    Verdict known = verdicts.get(id);
    if (known == Verdict.COUNTED_ELSEWHERE || known == Verdict.LEFT_POWERED) {
      return !(finding instanceof Unknown)
          && (known == Verdict.LEFT_POWERED || !(finding instanceof Demand));
    }
    if (finding instanceof Demand demand && demand.outcome() == Outcome.BOTH) {
      note(id, Verdict.FAILED);
    } else if (finding instanceof Unknown unknown && known != Verdict.FAILED) {
      if (unknown.count() > 0) {
        note(id, Verdict.UNKNOWN);
        unknownIds.put(id, unknown.id());
      } else {
        news |= verdicts.remove(id) != null;
      }
    }
    return true;
  }

  @Nullable Verdict of(String demandId) {
    return verdicts.get(demandId);
  }

  String unknownId(String demandId) {
    return unknownIds.getOrDefault(demandId, demandId);
  }

  void note(String demandId, Verdict verdict) {
    verdicts.put(demandId, verdict);
    VoterRecord.keepNewest(verdicts.values(), MOST);
    unknownIds.keySet().retainAll(verdicts.keySet());
    news = true;
  }

  /** Whether a verdict has changed since the last call. */
  boolean takeNews() {
    boolean taken = news;
    news = false;
    return taken;
  }

  String save() {
    StringBuilder text = new StringBuilder();
    verdicts.forEach((id, verdict) -> text.append(Words.line(id, verdict, unknownId(id))));
    return text.toString();
  }
}
