package org.divmon.internal.monitor.journal;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.inference.Counts;
import org.divmon.internal.monitor.assessment.Assessment;
import org.jspecify.annotations.Nullable;

/** An evidence set and its totals. */
public record StoredSet(
    SetKey key,
    Counts counts,
    long outputFailed,
    long inconclusive,
    long unknown,
    long unmarked,
    long spuriousA,
    long spuriousB,
    long disagreements,
    long lostEvents,
    long relayFaults,
    Instant writtenAt) {

  public String id() {
    return key.id();
  }

  /** Its demands and failures in a few words. */
  public String summary() {
    String demands =
        counts.demands()
            + (counts.demands() == 1 ? " demand" : " demands")
            + (unknown == 0 ? "" : " and " + unknown + " unknown");
    if (counts.ok() == counts.demands()) {
      return demands + ", no failure";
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
    json.put("faults", key.faults().isEmpty() ? null : key.faults());
    json.put("profile", key.profile().isEmpty() ? null : key.profileFingerprint());
    json.put("earlier_rules", key.basis().earlierRules());
    json.put("counts", Assessment.Totals.of(counts, outputFailed, inconclusive, unmarked, unknown));
    json.put("spurious", new Assessment.Spurious(spuriousA, spuriousB));
    json.put("disagreements", disagreements);
    json.put("lost_events", lostEvents);
    json.put("relay_faults", relayFaults);
    json.put("written_at", writtenAt.toString());
    return json;
  }
}
