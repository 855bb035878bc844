package org.divmon.internal.cli.shared;

import picocli.CommandLine.Option;

/** {@code --json}. A help page that keeps the order of its options lists this one last. */
public final class JsonOption {
  @Option(
      names = "--json",
      order = 1000,
      descriptionKey = "json",
      description = "Print one JSON document.")
  private boolean wanted;

  public boolean wanted() {
    return wanted;
  }
}
