package org.divmon.internal.board.rig;

import java.nio.file.Path;
import java.util.List;

/**
 * A checked rig file.
 *
 * @param source the file's top table, from which other parts read their own tables
 */
public record Rig(
    String name,
    Timing timing,
    double confidence,
    List<Signal> signals,
    List<TripFunction> trips,
    Section source) {

  public Rig {
    signals = List.copyOf(signals);
    trips = List.copyOf(trips);
  }

  public static Rig read(Path file) {
    return RigReader.read(Section.read(file));
  }

  /** Reads the text of a rig file that is not on disk. */
  public static Rig parse(String toml) {
    return RigReader.read(Section.parse(Path.of("rig.toml"), toml));
  }

  /** Refuses a rig that has nothing to trip on, for the commands that run its channels. */
  public Rig requireTrips() {
    if (trips.isEmpty()) {
      throw source.error("there is no trip function; add a [trip.NAME] table");
    }
    return this;
  }

  /** Whether any trip function or permissive reads the signal at this index. */
  public boolean uses(int signal) {
    return trips.stream()
        .anyMatch(
            trip ->
                trip.condition().signals().contains(signal)
                    || (trip.permissive() != null && trip.permissive().signals().contains(signal)));
  }

  /** The trip settings and times, which evidence belongs to. */
  public TripSettings settings() {
    return TripSettings.of(this);
  }
}
