package org.divmon.internal.monitor.journal;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.inference.Counts;
import org.divmon.internal.common.link.DemandWitness;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.ProgramsUsed;
import org.divmon.internal.monitor.assessment.SetTotals;
import org.divmon.internal.monitor.assessment.Total;
import org.jspecify.annotations.Nullable;

/** An evidence set and its totals, as its reviews leave them. */
public record StoredSet(SetKey key, SetTotals totals, Instant writtenAt) {
  public String id() {
    return key.id();
  }

  public Counts counts() {
    return totals.counts();
  }

  public long unknown() {
    return totals.get(Total.UNKNOWN);
  }

  public long inconclusive() {
    return totals.get(Total.INCONCLUSIVE);
  }

  public long lostEvents() {
    return totals.get(Total.LOST_EVENTS);
  }

  public long disputed() {
    return totals.disputed().demands();
  }

  /** Whether it has no failure, no unknown demand and no open dispute. */
  public boolean clean() {
    return counts().ok() == counts().demands() && unknown() == 0 && disputed() == 0;
  }

  /** Its demands and failures in a few words. */
  public String summary() {
    Counts counts = counts();
    String demands =
        counts.demands()
            + (counts.demands() == 1 ? " demand" : " demands")
            + (unknown() == 0 ? "" : " and " + unknown() + " unknown")
            + (disputed() == 0 ? "" : " and " + disputed() + " disputed");
    if (counts.ok() == counts.demands()) {
      return demands + (disputed() == 0 ? ", no failure" : "");
    }
    return "%s, failed by both %s, by A only %s, by B only %s"
        .formatted(demands, counts.both(), counts.aOnly(), counts.bOnly());
  }

  /** As it appears in JSON output. */
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("id", id());
    json.put("rig", key.rig());
    json.put("fingerprint", key.settings().fingerprint());
    json.put("source", key.source().label());
    json.put("witness", key.basis().witnessWord(key.source()));
    json.put("faults", key.faults().isEmpty() ? null : key.faults());
    json.put("profile", key.profile().isEmpty() ? null : key.profileFingerprint());
    json.put("programs", ProgramsUsed.of(key.basis().programs()));
    json.put("earlier_rules", key.basis().earlierRules());
    json.put("counts", Assessment.Totals.of(totals));
    json.put("spurious", Assessment.Spurious.of(totals));
    json.put("disagreements", totals.get(Total.DISAGREEMENTS));
    json.put("lost_events", totals.get(Total.LOST_EVENTS));
    json.put("relay_faults", totals.get(Total.RELAY_FAULTS));
    json.put("reviews", totals.get(Total.REVIEWS));
    json.put(
        "leaves_out",
        key.basis().witness() == DemandWitness.READINGS ? Assessment.READINGS_LEAVE_OUT : null);
    json.put("written_at", writtenAt.toString());
    return json;
  }
}
