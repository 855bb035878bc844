package org.divmon.internal.channelb.logic;

/** A gate that is on while at least {@code needed} of its sources are on. */
final class Gate implements Coil {
  private final int needed;
  private final int[] sources;
  private final int output;

  Gate(int needed, int[] sources, int output) {
    this.needed = needed;
    this.sources = sources.clone();
    this.output = output;
  }

  void evaluate(int[] wires) {
    int on = 0;
    for (int source : sources) {
      on += wires[source];
    }
    wires[output] = on >= needed ? 1 : 0;
  }

  @Override
  public int[] sources() {
    return sources.clone();
  }

  @Override
  public int output() {
    return output;
  }
}
