package org.divmon.internal.testrig.campaign;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.rigfile.Section;
import org.divmon.internal.common.text.Durations;
import org.divmon.internal.testrig.fault.InjectedFault;
import org.tomlj.TomlTable;

/** A parameter of a profile: a constant, or a table such as {@code { uniform = [1, 2] }}. */
record Distribution(Kind kind, double first, double second) {
  enum Kind {
    CONSTANT,
    UNIFORM,
    LOG_UNIFORM,
    NORMAL
  }

  private static final List<String> KEYS = List.of("uniform", "log_uniform", "normal");
  private static final long LONGEST_NANOS = 86_400_000_000_000L;

  static Distribution constant(double value) {
    return new Distribution(Kind.CONSTANT, value, value);
  }

  static Distribution ofNumber(Section table, String key) {
    if (!(table.value(key) instanceof TomlTable)) {
      return constant(requireInRange(table, key, table.number(key)));
    }
    Section inner = table.section(key);
    String name = onlyKey(inner);
    return of(
        inner,
        name,
        inner.numbers(name).stream().map(x -> requireInRange(inner, name, x)).toList());
  }

  /** Reads a distribution of durations, whose draws are in nanoseconds. */
  static Distribution ofDuration(Section table, String key) {
    if (!(table.value(key) instanceof TomlTable)) {
      return constant(nanos(table, key, table.durationNanos(key) + "ns"));
    }
    Section inner = table.section(key);
    String name = onlyKey(inner);
    return of(inner, name, inner.texts(name).stream().map(x -> nanos(inner, name, x)).toList());
  }

  /** Draws one value. It uses StrictMath, so that a seed gives the same value on every machine. */
  double draw(UniformRandomProvider random) {
    return switch (kind) {
      case CONSTANT -> first;
      case UNIFORM -> first + (second - first) * random.nextDouble();
      case LOG_UNIFORM -> first * StrictMath.pow(second / first, random.nextDouble());
      case NORMAL -> first + second * ZigguratSampler.NormalizedGaussian.of(random).sample();
    };
  }

  long drawNanos(UniformRandomProvider random) {
    return Math.max(0, Math.min(LONGEST_NANOS, Math.round(draw(random))));
  }

  boolean varies() {
    return kind != Kind.CONSTANT;
  }

  String text() {
    return varies()
        ? KEYS.get(List.of(Kind.values()).indexOf(kind) - 1)
            + ("(" + InjectedFault.plain(first) + "," + InjectedFault.plain(second) + ")")
        : InjectedFault.plain(first);
  }

  private static Distribution of(Section table, String key, List<Double> pair) {
    boolean normal = key.equals("normal");
    String form = normal ? "[mean, standard deviation]" : "[low, high], with low at most high";
    if (pair.size() != 2 || pair.get(1) < (normal ? 0 : pair.get(0))) {
      throw table.error(key, "\"" + key + "\" must be " + form);
    }
    double first = pair.get(0);
    double second = pair.get(1);
    if (key.equals("log_uniform") && first < 1e-100) {
      throw table.error(key, "both ends of \"log_uniform\" must be above 0");
    }
    if (second == (normal ? 0 : first)) {
      return constant(first);
    }
    Kind flat = key.equals("uniform") ? Kind.UNIFORM : Kind.LOG_UNIFORM;
    return new Distribution(normal ? Kind.NORMAL : flat, first, second);
  }

  private static String onlyKey(Section table) {
    if (table.allow(KEYS).keys().size() != 1) {
      throw table.error("give exactly one of " + String.join(", ", KEYS));
    }
    return table.keys().get(0);
  }

  private static double requireInRange(Section table, String key, double value) {
    if (Math.abs(value) > 1e100) {
      throw table.error(key, "\"" + key + "\" must be from -1e100 to 1e100");
    }
    return value;
  }

  private static double nanos(Section table, String key, String text) {
    long nanos;
    try {
      nanos = Durations.parseNanos(text);
    } catch (InputException malformed) {
      throw table.error(key, key + ": " + malformed.getMessage());
    }
    if (nanos > LONGEST_NANOS) {
      throw table.error(key, "\"" + key + "\" can be at most 1d");
    }
    return (double) nanos;
  }
}
