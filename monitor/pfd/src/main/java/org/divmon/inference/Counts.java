package org.divmon.inference;

/**
 * How many demands had each of the four outcomes.
 *
 * @param ok both channels tripped
 * @param aOnly only channel A failed
 * @param bOnly only channel B failed
 * @param both the system failed
 */
public record Counts(long ok, long aOnly, long bOnly, long both) {
  /** The limit on the sum of the counts, which keeps each of them exact as a double. */
  public static final long MOST_DEMANDS = 1_000_000_000_000_000L;

  public static final Counts NONE = new Counts(0, 0, 0, 0);

  public Counts {
    Checks.that(ok >= 0 && aOnly >= 0 && bOnly >= 0 && both >= 0, "a count cannot be negative");
    Checks.that(
        (double) ok + aOnly + bOnly + both <= MOST_DEMANDS, "the limit is 1e15 demands in all");
  }

  public long demands() {
    return ok + aOnly + bOnly + both;
  }

  /** The demands on which A failed, alone or not. */
  public long failuresOfA() {
    return aOnly + both;
  }

  /** The demands on which B failed, alone or not. */
  public long failuresOfB() {
    return bOnly + both;
  }

  public Counts plus(Counts other) {
    return new Counts(ok + other.ok, aOnly + other.aOnly, bOnly + other.bOnly, both + other.both);
  }

  Counts plusOk(long more) {
    return new Counts(ok + more, aOnly, bOnly, both);
  }
}
