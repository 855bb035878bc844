package org.divmon.internal.board.wiringfile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.divmon.internal.board.wiring.Analogue;
import org.divmon.internal.board.wiring.BoardWiring;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.board.wiring.Line;
import org.divmon.internal.board.wiring.Pin;
import org.divmon.internal.board.wiring.Port;
import org.divmon.internal.board.wiring.Role;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.rigfile.Section;
import org.divmon.internal.common.text.Suggestion;

/** Reads where a channel senses each signal, or where the plant drives it. */
final class SignalReader {
  /** The failure levels of NAMUR NE 43. */
  private static final List<Double> LOOP_LIMITS_MILLIAMPS = List.of(3.6, 21.0);

  private final Rig rig;
  private final Role role;
  private final boolean senses;
  private final Section board;
  private final PinReader pins;
  private final Map<String, Converter> converters = new LinkedHashMap<>();
  private final Map<Integer, Pin> contacts = new HashMap<>();
  private final Map<Integer, Analogue> analogues = new HashMap<>();

  SignalReader(Rig rig, Role role, Section board, PinReader pins) {
    this.rig = rig;
    this.role = role;
    this.senses = role != Role.PLANT;
    this.board = board;
    this.pins = pins;
  }

  BoardWiring read(Map<Line, Pin> lines) {
    board.section("converter").sections().forEach(this::converter);
    List<String> names = rig.signals().stream().map(Signal::name).toList();
    Section tables = board.section("signal").allow(names);
    for (int index = 0; index < names.size(); index++) {
      Signal signal = rig.signals().get(index);
      Section table = tables.section(signal.name());
      if (!tables.has(signal.name())) {
        if (rig.uses(index)) {
          throw unwired(signal);
        }
      } else if (signal.contact()) {
        contacts.put(index, contact(table));
      } else {
        analogues.put(index, analogue(table, signal));
      }
    }
    return new BoardWiring(role, lines, contacts, analogues);
  }

  private RuntimeException unwired(Signal signal) {
    String port = senses ? "input" : "output";
    return board.error(
        String.format(
            Locale.ROOT,
            "signal \"%s\" is not wired; add [wiring.%s.signal.%s] with its %s",
            signal.name(),
            role.label(),
            signal.name(),
            signal.contact() ? "pin" : "converter " + port));
  }

  private void converter(Section table) {
    Converter converter = ConverterReader.read(table, senses);
    for (Converter other : converters.values()) {
      if (other.place().equals(converter.place())) {
        throw table.error("converter \"" + other.name() + "\" is on " + other.place() + " too");
      }
    }
    pins.take(table, converter);
    converters.put(converter.name(), converter);
  }

  private Pin contact(Section table) {
    table.allow("pin", "active_low");
    Pin pin = new Pin(table.integer("pin", 0, PinReader.LAST_PIN), table.flag("active_low", false));
    return pins.take(table, "pin", "signal \"" + table.name() + "\"", pin, !senses);
  }

  private Analogue analogue(Section table, Signal signal) {
    if (!senses) {
      table.allow("converter", "output", "volts");
    } else if (table.allow("converter", "input", "volts", "shunt", "limits").has("volts")
        == table.has("shunt")) {
      throw table.error("give either volts = [low, high], or for a 4-20 mA loop shunt = OHMS");
    }
    Port port = port(table);
    return table.has("shunt") ? loop(table, signal, port) : voltage(table, signal, port);
  }

  private Analogue loop(Section table, Signal signal, Port port) {
    double ohms = table.number("shunt");
    if (ohms < 1) {
      throw table.error("shunt", "\"shunt\" must be at least 1 ohm");
    }
    List<Double> limits = table.has("limits") ? limits(table, 4, 20) : LOOP_LIMITS_MILLIAMPS;
    double perMilliamp = ohms / 1000;
    return seeingFaults(
        table,
        table.has("limits") ? "limits" : "shunt",
        new Analogue(
            signal,
            port,
            4 * perMilliamp,
            20 * perMilliamp,
            limits.get(0) * perMilliamp,
            limits.get(1) * perMilliamp,
            ohms));
  }

  private Analogue voltage(Section table, Signal signal, Port port) {
    List<Double> volts = table.numbers("volts");
    if (volts.size() != 2 || Math.abs(volts.get(0) - volts.get(1)) < port.converter().stepVolts()) {
      throw table.error("volts", "\"volts\" must be [at the bottom of the range, at the top]");
    }
    double least = Math.min(volts.get(0), volts.get(1));
    double most = Math.max(volts.get(0), volts.get(1));
    if (least < floorVolts(port) || most > port.converter().ceilingVolts()) {
      throw table.error("volts", "\"volts\" goes beyond " + span(port));
    }
    if (!table.has("limits")) {
      return Analogue.voltage(signal, port, volts.get(0), volts.get(1));
    }
    List<Double> limits = limits(table, least, most);
    return seeingFaults(
        table,
        "limits",
        new Analogue(signal, port, volts.get(0), volts.get(1), limits.get(0), limits.get(1), 0));
  }

  private static List<Double> limits(Section table, double least, double most) {
    List<Double> limits = table.numbers("limits");
    if (limits.size() != 2 || limits.get(0) >= least || limits.get(1) <= most) {
      throw table.error("limits", "\"limits\" must be [below " + least + ", above " + most + "]");
    }
    return limits;
  }

  /** A converter that saturates short of a fault band would report a broken sensor as good. */
  private static Analogue seeingFaults(Section table, String key, Analogue analogue) {
    Port port = analogue.port();
    double step = port.converter().stepVolts();
    if (analogue.leastGoodVolts() < floorVolts(port) + step
        || analogue.mostGoodVolts() > port.converter().ceilingVolts() - step) {
      throw table.error(
          key,
          String.format(
              Locale.ROOT,
              "the fault bands start at %.3f V and %.3f V, which must be inside %s",
              analogue.leastGoodVolts(),
              analogue.mostGoodVolts(),
              span(port)));
    }
    return analogue;
  }

  private static double floorVolts(Port port) {
    return port.differential() ? -port.converter().ceilingVolts() : 0;
  }

  private static String span(Port port) {
    return String.format(
        Locale.ROOT,
        "the %.3f V to %.3f V of converter \"%s\"",
        floorVolts(port),
        port.converter().ceilingVolts(),
        port.converter().name());
  }

  private Port port(Section table) {
    Converter converter = namedConverter(table);
    String key = senses ? "input" : "output";
    Port port =
        switch (converter.chip()) {
          case MCP3008 -> new Port(converter, table.integer(key, 0, 7), false);
          case ADS1115 ->
              table.value(key) instanceof String pair
                  ? differential(table, converter, pair)
                  : new Port(converter, table.integer(key, 0, 3), false);
          case MCP4725 -> new Port(converter, table.has(key) ? table.integer(key, 0, 0) : 0, false);
          case MCP4922 -> new Port(converter, table.integer(key, 0, 1), false);
        };
    for (Analogue other : analogues.values()) {
      if (other.port().overlaps(port)) {
        throw table.error(key, "signal \"" + other.signal().name() + "\" has this " + key + " too");
      }
    }
    return port;
  }

  private static Port differential(Section table, Converter converter, String pair) {
    if (!pair.equals("0-1") && !pair.equals("2-3")) {
      throw table.error("input", "\"input\" must be 0 to 3, or the pair \"0-1\" or \"2-3\"");
    }
    return new Port(converter, pair.charAt(0) - '0', true);
  }

  private Converter namedConverter(Section table) {
    if (converters.isEmpty()) {
      throw table.error("there is no converter; add [wiring." + role.label() + ".converter.NAME]");
    }
    if (!table.has("converter") && converters.size() == 1) {
      return converters.values().iterator().next();
    }
    String name = table.text("converter");
    Converter converter = converters.get(name);
    if (converter == null) {
      throw table.error(
          "converter",
          "there is no converter \""
              + name
              + "\""
              + Suggestion.forUnknown(name, converters.keySet()));
    }
    return converter;
  }
}
