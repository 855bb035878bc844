package org.divmon.internal.testrig.plant;

import java.util.Optional;
import org.divmon.internal.testrig.replay.ScanSamples;

/** The recordings that a plant plays, one after the other. */
public interface Programme extends AutoCloseable {
  /** One recording, which can be read until the next is asked for. */
  record Item(String name, ScanSamples samples) {}

  /**
   * The next recording, if there is one.
   *
   * @param demands how many have been marked so far
   */
  Optional<Item> next(long demands);

  @Override
  default void close() {}
}
