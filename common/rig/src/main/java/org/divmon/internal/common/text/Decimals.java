package org.divmon.internal.common.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as the rig file would spell them. */
public final class Decimals {
  private Decimals() {}

  /** Rounds the exact binary value, since Double.toString differs between Java releases. */
  public static String plain(double value) {
    return new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros().toPlainString();
  }
}
