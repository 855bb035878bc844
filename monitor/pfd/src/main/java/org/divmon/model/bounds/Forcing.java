package org.divmon.model.bounds;

/**
 * Whether a pair from two methodologies beats the better of the pairs that use one methodology
 * twice, on average (Salako 5.2).
 */
public enum Forcing {
  /** It is never worse: the upper limit is at most both qaa and qbb. */
  HELPS,
  /** It is always worse: the lower limit is above qaa or qbb. */
  HURTS,
  /** The inputs do not settle it. */
  UNDETERMINED
}
