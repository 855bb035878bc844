package org.divmon.internal.common.identity;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hash that identifies settings, evidence sets and recordings. */
public final class Sha256 {
  private Sha256() {}

  /** A digest to feed piece by piece. One thread uses it. */
  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JVM has SHA-256", impossible);
    }
  }

  /** The first 16 hexadecimal digits of the hash of a text in UTF-8. Journals store them. */
  public static String fingerprint(String text) {
    return HexFormat.of().formatHex(start().digest(text.getBytes(StandardCharsets.UTF_8)), 0, 8);
  }
}
