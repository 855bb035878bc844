package org.divmon.internal.monitor.journal;

import java.util.Optional;
import java.util.stream.Stream;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What a review says of a demand, from the best for the claim to the worst. Journals store these
 * names.
 */
public enum Decision {
  OK(Outcome.OK, "both tripped"),
  /** It was no demand, or none beyond what the journal counts already. */
  NONE(null, "no demand"),
  A_ONLY(Outcome.A_ONLY, "only A failed"),
  B_ONLY(Outcome.B_ONLY, "only B failed"),
  BOTH(Outcome.BOTH, "system failed");

  private final @Nullable Outcome outcome;
  private final String words;

  Decision(@Nullable Outcome outcome, String words) {
    this.outcome = outcome;
    this.words = words;
  }

  /** The decision that says the same as an outcome. One that is not counted says no demand. */
  public static Decision of(Outcome outcome) {
    return Stream.of(values()).filter(each -> each.outcome == outcome).findFirst().orElse(NONE);
  }

  /** The decision with this {@link #label}, in any case. */
  public static Optional<Decision> named(String label) {
    return Stream.of(values()).filter(each -> each.label().equalsIgnoreCase(label)).findFirst();
  }

  /** What the demand counts as; null if it was none. */
  public @Nullable Outcome outcome() {
    return outcome;
  }

  /** As on the command line and in JSON. */
  public String label() {
    return StoredNames.of(this);
  }

  public String words() {
    return words;
  }

  boolean failed() {
    return this != OK && this != NONE;
  }

  /** What counts if both are said of one demand. If each blames another channel, both failed. */
  Decision worse(Decision other) {
    if (failed() && other.failed() && this != other) {
      return BOTH;
    }
    return compareTo(other) >= 0 ? this : other;
  }
}
