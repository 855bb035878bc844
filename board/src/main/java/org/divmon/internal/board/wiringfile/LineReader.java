package org.divmon.internal.board.wiringfile;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Pin;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.rigfile.Section;

/** Reads the lines of one role's table. The default pins are here. */
final class LineReader {
  private enum Need {
    REQUIRED,
    USUAL,
    OPTIONAL
  }

  private final Role role;
  private final Section table;
  private final PinReader pins;
  private final Map<Line, Pin> lines = new EnumMap<>(Line.class);

  LineReader(Role role, Section table, PinReader pins) {
    this.role = role;
    this.table = table;
    this.pins = pins;
  }

  Map<Line, Pin> channel() {
    Side side = role == Role.CHANNEL_A ? Side.A : Side.B;
    allow(List.of(Line.trip(side), Line.pulse(side), Line.valid(side)));
    read(Line.trip(side), Need.REQUIRED, 17, 4);
    read(Line.pulse(side), Need.REQUIRED, 27, 5);
    read(Line.valid(side), Need.USUAL, 22, 6);
    return lines;
  }

  /** With a plant, its lines are wired unless the table says otherwise. */
  Map<Line, Pin> voter(boolean plant, int functions) {
    allow(List.of(Line.values()));
    read(Line.A_TRIP, Need.REQUIRED, 17);
    read(Line.A_PULSE, Need.REQUIRED, 27);
    read(Line.A_VALID, Need.USUAL, 22);
    read(Line.B_TRIP, Need.REQUIRED, 23);
    read(Line.B_PULSE, Need.REQUIRED, 24);
    read(Line.B_VALID, Need.USUAL, 25);
    read(Line.RESET, Need.REQUIRED, 16);
    read(Line.FEEDBACK, Need.REQUIRED, 26);
    read(Line.RELAY, Need.REQUIRED, 20, 5);
    read(Line.WATCHDOG, Need.REQUIRED, 21, 6);
    read(Line.A_KEY, Need.OPTIONAL, 7);
    read(Line.B_KEY, Need.OPTIONAL, 8);
    read(Line.MARKER, usualIf(plant), 18);
    boolean marked = lines.containsKey(Line.MARKER);
    read(Line.PERMIT, usualIf(plant && marked), 19);
    read(Line.DOUBT, usualIf(plant && marked), 12);
    int[] classPins = {9, 10, 11, 13};
    for (int bit = 0; bit < classPins.length; bit++) {
      read(
          Line.CLASS_BITS.get(bit),
          usualIf(plant && marked && functions >= 1 << bit),
          classPins[bit]);
    }
    checkVoter();
    return lines;
  }

  /** The plant drives exactly those of its lines that the voter reads. */
  Map<Line, Pin> plant(BoardWiring voter) {
    List<Line> marks = new ArrayList<>(List.of(Line.MARKER, Line.PERMIT, Line.DOUBT));
    marks.addAll(Line.CLASS_BITS);
    List<Line> all = new ArrayList<>(marks);
    all.addAll(List.of(Line.RESET, Line.FEEDBACK));
    allow(all);
    int[] markPins = {18, 19, 12, 22, 23, 24, 25};
    for (int index = 0; index < markPins.length; index++) {
      Line line = marks.get(index);
      read(line, usualIf(voter.has(line)), markPins[index]);
      if (lines.containsKey(line) != voter.has(line)) {
        throw error(line, "must be wired at both the plant and the voter, or at neither");
      }
    }
    read(Line.RESET, Need.USUAL, 16, 4);
    read(Line.FEEDBACK, Need.OPTIONAL, 26);
    return lines;
  }

  private void checkVoter() {
    if (lines.containsKey(Line.MARKER)) {
      for (Line valid : List.of(Line.A_VALID, Line.B_VALID)) {
        if (!lines.containsKey(valid)) {
          throw error(
              valid,
              "is needed with a marker, or a trip on a bad reading would count as an answer to a demand");
        }
      }
    }
    needs(Line.PERMIT, Line.MARKER);
    needs(Line.DOUBT, Line.MARKER);
    needs(Line.CLASS_1, Line.MARKER);
    for (int bit = 1; bit < Line.CLASS_BITS.size(); bit++) {
      needs(Line.CLASS_BITS.get(bit), Line.CLASS_BITS.get(bit - 1));
    }
  }

  private void needs(Line line, Line other) {
    if (lines.containsKey(line) && !lines.containsKey(other)) {
      throw error(line, "means nothing without \"" + other.keyAt(role) + "\"");
    }
  }

  private void allow(List<Line> known) {
    List<String> keys = new ArrayList<>(known.stream().map(line -> line.keyAt(role)).toList());
    if (role != Role.VOTER) {
      keys.addAll(List.of("converter", "signal"));
    }
    table.allow(keys);
  }

  private static Need usualIf(boolean usual) {
    return usual ? Need.USUAL : Need.OPTIONAL;
  }

  private void read(Line line, Need need, int defaultPin) {
    read(line, need, defaultPin, defaultPin);
  }

  /** An active-low output has its own default, on a pin that is pulled up from power-on. */
  private void read(Line line, Need need, int defaultPin, int defaultActiveLowPin) {
    String key = line.keyAt(role);
    Object value = table.has(key) ? table.value(key) : Boolean.valueOf(need != Need.OPTIONAL);
    Pin pin;
    if (value instanceof Boolean wired) {
      if (!wired && need == Need.REQUIRED) {
        throw error(line, "cannot be left out");
      }
      if (!wired) {
        return;
      }
      pin = new Pin(defaultPin, false);
    } else if (value instanceof Number || value instanceof String) {
      pin = new Pin(table.integer(key, 0, PinReader.LAST_PIN), false);
    } else {
      Section settings = table.section(key).allow("pin", "active_low");
      boolean activeLow = settings.flag("active_low", false);
      int otherwise = activeLow ? defaultActiveLowPin : defaultPin;
      pin =
          new Pin(
              settings.has("pin") ? settings.integer("pin", 0, PinReader.LAST_PIN) : otherwise,
              activeLow);
    }
    String user = "\"" + key + "\"" + (table.has(key) ? "" : " (by default)");
    lines.put(line, pins.take(table, key, user, pin, line.isOutputOf(role)));
  }

  private RuntimeException error(Line line, String cause) {
    return table.error(line.keyAt(role), "\"" + line.keyAt(role) + "\" " + cause);
  }
}
