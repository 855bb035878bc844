package org.divmon.internal.common.rigfile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.text.Durations;
import org.divmon.internal.common.text.Suggestion;
import org.divmon.internal.common.text.TextFile;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a TOML file. Every error from it names the file, the line and the key. */
public final class Section {
  private static final int LIMIT_BYTES = 1 << 17;
  private static final TomlTable EMPTY = Toml.parse("");

  private final Path file;
  private final String path;
  private final String name;
  private final int line;
  private final TomlTable table;

  private Section(Path file, String path, String name, int line, TomlTable table) {
    this.file = file;
    this.path = path;
    this.name = name;
    this.line = line;
    this.table = table;
  }

  /** The top table of a file. */
  public static Section read(Path file) {
    return parse(file, TextFile.read(file, LIMIT_BYTES));
  }

  /** The top table of a text, whose errors name the given file. */
  public static Section parse(Path file, String text) {
    TomlNesting.check(file, text);
    TomlParseResult result = Toml.parse(text);
    if (result.hasErrors()) {
      TomlParseError first = result.errors().get(0);
      throw new InputException(
          file, first.position().line(), "not valid TOML: " + first.getMessage());
    }
    return new Section(file, "", "", 1, result);
  }

  public Path file() {
    return file;
  }

  /** The last part of the table's name: {@code flow} for {@code [signal.flow]}. */
  public String name() {
    return name;
  }

  /** The keys in the order of the file. */
  public List<String> keys() {
    return table.keySet().stream().sorted(Comparator.comparingInt(this::lineOf)).toList();
  }

  public boolean has(String key) {
    return table.keySet().contains(key);
  }

  /** Refuses any other key, and suggests the nearest. */
  public Section allow(String... known) {
    return allow(List.of(known));
  }

  /** Refuses any other key, and suggests the nearest. */
  public Section allow(Collection<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw error(key, "unknown key \"" + key + "\"" + Suggestion.forUnknown(key, known));
      }
    }
    return this;
  }

  /** The table under a key; an empty one if the key is absent. */
  public Section section(String key) {
    TomlTable child = has(key) ? typed(key, value(key), TomlTable.class, "a table") : EMPTY;
    return new Section(file, path.isEmpty() ? key : path + "." + key, key, lineOf(key), child);
  }

  /** The tables under this one in the order of the file, such as each {@code [signal.*]}. */
  public List<Section> sections() {
    return keys().stream().map(this::section).toList();
  }

  /** A required value as TOML gives it: String, Long, Double, Boolean, array or table. */
  public Object value(String key) {
    Object value = table.get(List.of(key));
    if (value == null) {
      throw error("\"" + key + "\" is missing");
    }
    return value;
  }

  public String text(String key) {
    return typed(key, value(key), String.class, "text in quotes");
  }

  public Optional<String> optionalText(String key) {
    return has(key) ? Optional.of(text(key)) : Optional.empty();
  }

  public List<String> texts(String key) {
    return list(key, item -> typed(key, item, String.class, "a list of texts in quotes"));
  }

  /** A finite number. */
  public double number(String key) {
    return finite(key, value(key));
  }

  public OptionalDouble optionalNumber(String key) {
    return has(key) ? OptionalDouble.of(number(key)) : OptionalDouble.empty();
  }

  public List<Double> numbers(String key) {
    return list(key, item -> finite(key, item));
  }

  /** A whole number from {@code least} to {@code most}. */
  public int integer(String key, int least, int most) {
    String expected = "a whole number from " + least + " to " + most;
    long value = typed(key, value(key), Long.class, expected);
    if (value < least || value > most) {
      throw error(key, "\"" + key + "\" must be " + expected + ", not " + value);
    }
    return (int) value;
  }

  public boolean flag(String key, boolean otherwise) {
    return has(key) ? typed(key, value(key), Boolean.class, "true or false") : otherwise;
  }

  public long durationNanos(String key) {
    String text = typed(key, value(key), String.class, "a duration in quotes, such as \"100ms\"");
    try {
      return Durations.parseNanos(text);
    } catch (InputException malformed) {
      throw error(key, key + ": " + malformed.getMessage());
    }
  }

  public long durationNanos(String key, long otherwiseNanos) {
    return has(key) ? durationNanos(key) : otherwiseNanos;
  }

  /** An error at the table's heading. */
  public InputException error(String cause) {
    return errorAt(line, cause);
  }

  /** An error at a key's line, or at the heading if the key is absent. */
  public InputException error(String key, String cause) {
    return errorAt(lineOf(key), cause);
  }

  private InputException errorAt(int at, String cause) {
    return new InputException(file, at, path.isEmpty() ? cause : "[" + path + "] " + cause);
  }

  private int lineOf(String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? line : position.line();
  }

  private <T> List<T> list(String key, Function<Object, T> convert) {
    TomlArray array = typed(key, value(key), TomlArray.class, "a list in square brackets");
    List<T> items = new ArrayList<>();
    array.toList().forEach(item -> items.add(convert.apply(Objects.requireNonNull(item))));
    return List.copyOf(items);
  }

  private double finite(String key, Object value) {
    double number = typed(key, value, Number.class, "a number").doubleValue();
    if (!Double.isFinite(number)) {
      throw error(key, "\"" + key + "\" must be a finite number");
    }
    return number;
  }

  private <T> T typed(String key, Object value, Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      throw error(key, "\"" + key + "\" must be " + expected);
    }
    return type.cast(value);
  }
}
