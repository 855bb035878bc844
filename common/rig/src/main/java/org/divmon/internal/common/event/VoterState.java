package org.divmon.internal.common.event;

/** All that the voter sees and decides, packed in a long so that a scan allocates nothing. */
public final class VoterState {
  private static final int CLASS_SHIFT = 32;
  private static final int FIRST_OUT_SHIFT = 48;

  private VoterState() {}

  /**
   * Packs a state.
   *
   * @param flags the bits of {@link Flag#when}
   * @param demandClass the due trip function, counted from 1 in the rig file; 0 if unknown
   */
  public static long of(long flags, int demandClass, FirstOut firstOut) {
    return flags | (demandClass & 0xffffL) << CLASS_SHIFT | (long) firstOut.code << FIRST_OUT_SHIFT;
  }

  public static int demandClass(long state) {
    return (int) (state >>> CLASS_SHIFT & 0xffff);
  }

  public static FirstOut firstOut(long state) {
    return FirstOut.of((int) (state >>> FIRST_OUT_SHIFT & 0xff));
  }
}
