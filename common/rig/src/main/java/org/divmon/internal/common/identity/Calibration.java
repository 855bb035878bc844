package org.divmon.internal.common.identity;

import org.divmon.internal.common.event.Side;

/**
 * What the two channels read their sensors through: chips, scaling, fault bands and polarity. Live
 * evidence belongs to it, since a reversed scale is another protection system.
 *
 * @param a a fingerprint of channel A's; empty if the rig file has no wiring table for it
 */
public record Calibration(String a, String b) {
  public static final Calibration NONE = new Calibration("", "");

  public String of(Side side) {
    return side == Side.A ? a : b;
  }
}
