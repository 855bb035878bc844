package org.divmon.internal.board.wiringfile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.divmon.internal.board.wiring.Chip;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.common.rigfile.Section;
import org.divmon.internal.common.text.Suggestion;

/** Reads one {@code [wiring.ROLE.converter.NAME]} table. */
final class ConverterReader {
  private static final double USUAL_SUPPLY_VOLTS = 3.3;
  private static final double MOST_SUPPLY_VOLTS = 5.5;

  private ConverterReader() {}

  /** Reads a channel's converter if {@code reads}, otherwise the plant's. */
  static Converter read(Section table, boolean reads) {
    Chip chip = chip(table, reads);
    return switch (chip) {
      case MCP3008, MCP4922 -> {
        table.allow("chip", "bus", "select", "reference");
        double volts = volts(table, "reference");
        int bus = integer(table, "bus", 0, 0, 6);
        yield new Converter(
            table.name(), chip, bus, integer(table, "select", 0, 0, 2), volts, volts);
      }
      case MCP4725 -> {
        table.allow("chip", "bus", "address", "supply");
        double volts = volts(table, "supply");
        yield new Converter(
            table.name(), chip, i2cBus(table), address(table, 0x60, 0x67), volts, volts);
      }
      case ADS1115 -> {
        table.allow("chip", "bus", "address", "supply", "full_scale");
        double range = table.optionalNumber("full_scale").orElse(4.096);
        if (!Converter.ADS1115_RANGES_VOLTS.contains(range)) {
          throw table.error(
              "full_scale", "\"full_scale\" must be one of " + Converter.ADS1115_RANGES_VOLTS);
        }
        double ceiling = Math.min(range, volts(table, "supply"));
        yield new Converter(
            table.name(), chip, i2cBus(table), address(table, 0x48, 0x4b), range, ceiling);
      }
    };
  }

  private static Chip chip(Section table, boolean reads) {
    List<String> names =
        Arrays.stream(Chip.values())
            .filter(chip -> chip.reads() == reads)
            .map(chip -> chip.name().toLowerCase(Locale.ROOT))
            .toList();
    String name = table.text("chip").toLowerCase(Locale.ROOT);
    if (!names.contains(name)) {
      throw table.error(
          "chip",
          "this board has no driver for \"" + name + "\"" + Suggestion.forUnknown(name, names));
    }
    return Chip.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static int i2cBus(Section table) {
    return integer(table, "bus", 1, 0, 255);
  }

  private static int address(Section table, int first, int last) {
    int address = integer(table, "address", first, 0, 0xff);
    if (address < first || address > last) {
      throw table.error(
          "address",
          String.format(Locale.ROOT, "this chip's address is from 0x%02x to 0x%02x", first, last));
    }
    return address;
  }

  private static int integer(Section table, String key, int otherwise, int least, int most) {
    return table.has(key) ? table.integer(key, least, most) : otherwise;
  }

  private static double volts(Section table, String key) {
    double volts = table.optionalNumber(key).orElse(USUAL_SUPPLY_VOLTS);
    if (volts < 0.25 || volts > MOST_SUPPLY_VOLTS) {
      throw table.error(key, "\"" + key + "\" must be from 0.25 to 5.5 volts");
    }
    return volts;
  }
}
