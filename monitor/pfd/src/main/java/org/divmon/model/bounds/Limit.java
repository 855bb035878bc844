package org.divmon.model.bounds;

import org.jspecify.annotations.Nullable;

/**
 * One end of a range for the mean pfd of the system.
 *
 * @param relaxed whether the exact limit is too costly to find for so many demands, so that this is
 *     a safe one that may not be attainable
 * @param witness difficulty functions that fit the inputs of this formula and attain the value, or
 *     null if none is known
 */
public record Limit(
    Rule rule, String formula, double value, boolean relaxed, @Nullable Witness witness) {

  static Limit of(Rule rule, String formula, double value, @Nullable Witness witness) {
    return new Limit(rule, formula, value, false, witness);
  }

  /** The limit that a search has shown this witness to attain. */
  static Limit attainedBy(Rule rule, String formula, Witness witness) {
    return of(rule, formula, witness.pfd(), witness);
  }

  /** A safe value, which is exact after all if the candidate reaches it. */
  static Limit safe(Rule rule, String formula, double value, Witness candidate) {
    boolean reached = Math.abs(candidate.pfd() - value) <= 1e-12 * value;
    return new Limit(rule, formula, value, !reached, reached ? candidate : null);
  }

  Limit swapped() {
    return new Limit(rule, formula, value, relaxed, witness == null ? null : witness.swapped());
  }
}
