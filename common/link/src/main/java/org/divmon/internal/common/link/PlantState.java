package org.divmon.internal.common.link;

/**
 * One bit of the state in a plant's event, which also holds the demand's class and number. Outboxes
 * and journals store these bits: never renumber them.
 */
public enum PlantState {
  MARKER(0),
  /** The deadline of the marker's latest rise has passed. */
  DEADLINE_PASSED(1),
  /** The trip relay was seen open before the deadline of the marker's latest rise. */
  RELAY_OPENED(2),
  /** The trip relay has been closed ever since a rise whose deadline has just passed. */
  CLOSED_AT_DEADLINE(3),
  /** It is still closed after the further time that a relay is allowed for opening. */
  STILL_CLOSED(4),
  /** The plant is stopping, and this is the last event of its boot. */
  LAST(5);

  private static final int CLASS_SHIFT = 8;
  private static final int DEMAND_SHIFT = 24;

  private final long mask;

  PlantState(int bit) {
    mask = 1L << bit;
  }

  public boolean in(long state) {
    return (state & mask) != 0;
  }

  /** This bit if it is set, otherwise 0. */
  public long when(boolean set) {
    return set ? mask : 0;
  }

  /**
   * Packs a state.
   *
   * @param demandClass the function that was due at the latest rise, counted from 1
   * @param demand how many demands this boot has marked
   */
  public static long of(long bits, int demandClass, long demand) {
    return bits | (demandClass & 0xffffL) << CLASS_SHIFT | demand << DEMAND_SHIFT;
  }

  public static int demandClass(long state) {
    return (int) (state >>> CLASS_SHIFT & 0xffff);
  }

  public static long demand(long state) {
    return state >>> DEMAND_SHIFT;
  }
}
