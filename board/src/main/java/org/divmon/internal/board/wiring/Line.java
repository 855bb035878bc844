package org.divmon.internal.board.wiring;

import java.util.List;
import java.util.Locale;
import org.divmon.internal.common.event.Side;

/** A wire at the voter. Each is either energised or not, and an open wire is not. */
public enum Line {
  /** Energised while channel A is not tripped. */
  A_TRIP,
  A_PULSE,
  A_VALID,
  B_TRIP,
  B_PULSE,
  B_VALID,
  A_KEY,
  B_KEY,
  RESET,
  /** Energised while the trip relay is closed. */
  FEEDBACK,
  RELAY,
  WATCHDOG,
  MARKER,
  PERMIT,
  DOUBT,
  CLASS_1,
  CLASS_2,
  CLASS_4,
  CLASS_8;

  /** The bits of a demand's class, least significant first. */
  public static final List<Line> CLASS_BITS = List.of(CLASS_1, CLASS_2, CLASS_4, CLASS_8);

  public static Line trip(Side side) {
    return side == Side.A ? A_TRIP : B_TRIP;
  }

  public static Line pulse(Side side) {
    return side == Side.A ? A_PULSE : B_PULSE;
  }

  public static Line valid(Side side) {
    return side == Side.A ? A_VALID : B_VALID;
  }

  public static Line key(Side side) {
    return side == Side.A ? A_KEY : B_KEY;
  }

  /** Its key in a role's wiring table. A channel's own lines need no prefix. */
  public String keyAt(Role role) {
    String key = name().toLowerCase(Locale.ROOT);
    return role == Role.CHANNEL_A || role == Role.CHANNEL_B ? key.substring(2) : key;
  }

  public boolean isOutputOf(Role role) {
    return switch (role) {
      case CHANNEL_A, CHANNEL_B -> true;
      case VOTER -> this == RELAY || this == WATCHDOG;
      case PLANT -> this != FEEDBACK;
    };
  }
}
