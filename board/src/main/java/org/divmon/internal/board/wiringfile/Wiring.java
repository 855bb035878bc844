package org.divmon.internal.board.wiringfile;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Pin;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.rigfile.RigFile;
import org.divmon.internal.common.rigfile.Section;

/** Reads and checks a rig's {@code [wiring.*]} tables. */
public final class Wiring {
  private final RigFile file;
  private final Section tables;
  private final Map<Role, BoardWiring> written = new EnumMap<>(Role.class);

  private Wiring(RigFile file) {
    this.file = file;
    tables = file.top().section("wiring");
    tables.allow(Arrays.stream(Role.values()).map(Role::label).toList());
    for (Role role : Role.values()) {
      if (tables.has(role.label())) {
        written.put(role, fromTable(role));
      }
    }
    for (Role role : List.of(Role.CHANNEL_A, Role.CHANNEL_B)) {
      if (written.containsKey(role)) {
        checkChannel(hardware(role));
      }
    }
  }

  /** Checks every table that the rig file has. It need have none. */
  public static Wiring read(RigFile file) {
    return new Wiring(file);
  }

  /** A real board's wiring. Only the voter can do without a table. */
  public BoardWiring hardware(Role role) {
    BoardWiring board = written.get(role);
    if (board == null && role != Role.VOTER) {
      throw tables
          .section(role.label())
          .error(
              "this table is missing, so no signal has a GPIO pin or an SPI or I2C converter; add"
                  + " it as in the example rig bench.toml, or try the rig without hardware by"
                  + " --simulate");
    }
    return board == null ? fromTable(role) : board;
  }

  /** A board's wiring, if the rig file has a table for it. */
  public Optional<BoardWiring> written(Role role) {
    return Optional.ofNullable(written.get(role));
  }

  private BoardWiring fromTable(Role role) {
    Section table = tables.section(role.label());
    PinReader pins = new PinReader();
    LineReader lines = new LineReader(role, table, pins);
    Map<Line, Pin> wired =
        switch (role) {
          case CHANNEL_A, CHANNEL_B -> lines.channel();
          case VOTER -> lines.voter(tables.has(Role.PLANT.label()), file.rig().trips().size());
          case PLANT -> lines.plant(hardware(Role.VOTER));
        };
    return role == Role.VOTER
        ? new BoardWiring(role, wired, Map.of(), Map.of())
        : new SignalReader(file.rig(), role, table, pins).read(wired);
  }

  private void checkChannel(BoardWiring channel) {
    Section table = tables.section(channel.role().label());
    Line valid = channel.role() == Role.CHANNEL_A ? Line.A_VALID : Line.B_VALID;
    if (hardware(Role.VOTER).has(valid) && !channel.has(valid)) {
      throw table.error(
          "valid",
          "the voter reads this line; wire it, or set "
              + valid.keyAt(Role.VOTER)
              + " = false in [wiring.voter]");
    }
    ConverterLimits.checkTime(file, channel.analogues().values(), true);
    ConverterLimits.checkTolerances(file, channel.analogues(), written.get(Role.PLANT));
  }
}
