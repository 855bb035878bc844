package org.divmon.internal.testrig.wires;

/** One simulated line. Like a Pi's pin, it keeps its level when the process that drove it dies. */
public final class Wire {
  static final int SLOTS = 5;

  private final SharedSlots slots;
  private final int levelSlot;
  private final int changeTimeSlot;
  private final int riseCountSlot;
  private final int cutSlot;
  private final int riseTimeSlot;

  Wire(SharedSlots slots, int firstSlot) {
    this.slots = slots;
    levelSlot = firstSlot;
    changeTimeSlot = firstSlot + 1;
    riseCountSlot = firstSlot + 2;
    cutSlot = firstSlot + 3;
    riseTimeSlot = firstSlot + 4;
  }

  /** Drives the line, as a board, a key switch or the reset button would. */
  public void set(boolean energised) {
    if (energised != energised()) {
      long nowNanos = System.nanoTime();
      slots.set(changeTimeSlot, nowNanos);
      if (energised) {
        slots.set(riseTimeSlot, nowNanos);
        slots.increment(riseCountSlot);
      }
      slots.set(levelSlot, energised ? 1 : 0);
    }
  }

  /** What is being driven, whether or not the wire is cut. */
  public boolean energised() {
    return slots.get(levelSlot) != 0;
  }

  /** The {@link System#nanoTime} of its last change. On Linux, processes share that clock. */
  public long changedNanos() {
    return slots.get(changeTimeSlot);
  }

  /** How often it has been energised, however briefly. */
  public long rises() {
    return slots.get(riseCountSlot);
  }

  /** Opens or mends the wire. An input on an open wire reads its pull resistor. */
  public void cut(boolean open) {
    slots.set(cutSlot, open ? 1 : 0);
  }

  boolean isCut() {
    return slots.get(cutSlot) != 0;
  }

  boolean changedWithin(long nanos) {
    return recent(slots.get(changeTimeSlot), nanos);
  }

  boolean roseWithin(long nanos) {
    return recent(slots.get(riseTimeSlot), nanos);
  }

  private static boolean recent(long thenNanos, long withinNanos) {
    long ageNanos = System.nanoTime() - thenNanos;
    return thenNanos != 0 && ageNanos >= 0 && ageNanos < withinNanos;
  }
}
