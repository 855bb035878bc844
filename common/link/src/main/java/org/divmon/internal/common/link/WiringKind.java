package org.divmon.internal.common.link;

/** What a node's pins are connected to. Evidence from the two is never mixed. */
public enum WiringKind {
  HARDWARE("hardware"),
  SIMULATED("simulated");

  private final String word;

  WiringKind(String word) {
    this.word = word;
  }

  public String word() {
    return word;
  }

  static WiringKind of(String word) {
    for (WiringKind source : values()) {
      if (source.word.equals(word)) {
        return source;
      }
    }
    throw new BadPayload("\"source\" must be \"hardware\" or \"simulated\"");
  }
}
