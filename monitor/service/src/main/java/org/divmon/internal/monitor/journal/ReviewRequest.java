package org.divmon.internal.monitor.journal;

import org.divmon.internal.common.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A review that a person asks for.
 *
 * @param id of what it settles; null to add a demand
 * @param setId the first digits of the set's id; null to let the id or the rig file choose
 * @param demands how many demands it is about; null for all that the id stands for, or for one
 *     added
 */
public record ReviewRequest(
    @Nullable String id,
    @Nullable String setId,
    Decision decision,
    @Nullable Long demands,
    @Nullable String demandClass,
    String by,
    String why) {

  private static final long MOST_DEMANDS = 1_000_000_000_000L;

  public ReviewRequest {
    if (by.isBlank()) {
      throw new InputException("--by is empty; a review must say who made it");
    } else if (why.isBlank()) {
      throw new InputException("--why is empty; a review must say what it rests on");
    } else if (demands != null && (demands < 1 || demands > MOST_DEMANDS)) {
      throw new InputException("--count must be from 1 to " + MOST_DEMANDS);
    } else if (demandClass != null && demandClass.isBlank()) {
      throw new InputException("--class is empty; name a trip function, or leave it out");
    } else if (id == null && decision == Decision.NONE) {
      throw new InputException(
          "--add adds a demand, so --as cannot be none; to withdraw an added demand, --settle its id as none");
    }
  }
}
