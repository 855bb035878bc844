package org.divmon.internal.monitor.plot;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The style sheets and templates of this package. */
final class PlotResources {
  private PlotResources() {}

  static String text(String name) {
    try (InputStream in =
        Objects.requireNonNull(PlotResources.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
