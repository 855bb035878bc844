package org.divmon.internal.testrig.fault;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.event.Side;
import org.divmon.internal.common.identity.ReadSignals;
import org.divmon.internal.common.rig.Rig;
import org.divmon.internal.common.rig.Signal;
import org.divmon.internal.common.text.Durations;
import org.divmon.internal.common.text.Suggestion;
import org.divmon.internal.testrig.fault.InjectedFault.Interval;

/**
 * Reads one value of {@code --inject}, which has the form {@code CHANNEL:KIND[:SIGNAL][:VALUE]}.
 */
final class FaultReader {
  private static final int MOST_CHARACTERS = 2000;
  private static final List<String> KINDS =
      List.of("stuck", "offset", "drift", "noise", "dropout", "slow", "silent", "blind");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d{1,3})?");

  private final Rig rig;
  private final Deque<String> parts;

  private FaultReader(String text, Rig rig) {
    this.rig = rig;
    parts = new ArrayDeque<>(Arrays.stream(text.split(":", -1)).map(String::strip).toList());
  }

  /** One fault, or one for each signal in the case of a dropout that names none. */
  static List<InjectedFault> read(String text, Rig rig) {
    if (text.length() > MOST_CHARACTERS) {
      throw new InputException(
          "--inject: a fault may have at most " + MOST_CHARACTERS + " characters");
    }
    try {
      FaultReader reader = new FaultReader(text, rig);
      List<InjectedFault> faults = reader.faults();
      if (!reader.parts.isEmpty()) {
        throw new InputException("\"" + reader.parts.peek() + "\" is one part too many");
      }
      return faults;
    } catch (InputException wrong) {
      throw new InputException("--inject " + text + ": " + wrong.getMessage());
    }
  }

  private List<InjectedFault> faults() {
    String form = "CHANNEL:KIND[:SIGNAL][:VALUE], as in a:silent";
    Side side =
        switch (word("a channel")) {
          case "a" -> Side.A;
          case "b" -> Side.B;
          default -> throw new InputException("the channel must be a or b; write " + form);
        };
    String kind = word("the kind; write " + form);
    if (kind.equals("dropout") && parts.isEmpty()) {
      return IntStream.range(0, rig.signals().size())
          .filter(signal -> ReadSignals.needed(rig, signal))
          .<InjectedFault>mapToObj(signal -> new InjectedFault.Dropout(side, signal, 1, 0))
          .toList();
    }
    return List.of(
        switch (kind) {
          case "stuck" -> stuck(side, signal());
          case "offset" ->
              new InjectedFault.Offset(
                  side, analogue(), number(take("the offset, in the signal's unit")));
          case "drift" -> new InjectedFault.Drift(side, analogue(), perSecond());
          case "noise" -> new InjectedFault.Noise(side, analogue(), deviation(), seed());
          case "dropout" -> new InjectedFault.Dropout(side, signal(), share(), seed());
          case "slow" ->
              new InjectedFault.Slow(side, Durations.parseNanos(take("a delay, such as 500ms")));
          case "silent" -> new InjectedFault.Silent(side);
          case "blind" -> new InjectedFault.Blind(side, region());
          default ->
              throw new InputException(
                  "unknown kind \"" + kind + "\"" + Suggestion.forUnknown(kind, KINDS));
        });
  }

  private InjectedFault stuck(Side side, int index) {
    if (parts.isEmpty()) {
      return new InjectedFault.Stuck(side, index, Double.NaN);
    }
    if (!rig.signals().get(index).contact()) {
      return new InjectedFault.Stuck(side, index, number(take("a value")));
    }
    return switch (word("a state")) {
      case "0", "open", "off", "false" -> new InjectedFault.Stuck(side, index, 0);
      case "1", "closed", "on", "true" -> new InjectedFault.Stuck(side, index, 1);
      default -> throw new InputException("a contact sticks at open (0) or closed (1)");
    };
  }

  private double perSecond() {
    String[] rate = take("the drift, in units a second, or as in 2/min").split("/", 2);
    long perNanos = Durations.parseNanos("1" + (rate.length == 1 ? "s" : rate[1]));
    return number(rate[0]) / (Math.max(1, perNanos) / 1e9);
  }

  private double deviation() {
    double deviation = number(take("the standard deviation, in the signal's unit"));
    if (deviation < 0) {
      throw new InputException("a standard deviation cannot be negative");
    }
    return deviation;
  }

  private double share() {
    String text = parts.isEmpty() ? "1" : take("a share");
    double share = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : 0;
    if (share <= 0 || share > 1) {
      throw new InputException("give the share of scans that drop out, above 0 and at most 1");
    }
    return share;
  }

  private long seed() {
    String text = parts.isEmpty() ? "0" : take("a seed");
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException notWhole) {
      throw new InputException("the seed \"" + text + "\" is no whole number");
    }
  }

  private List<Interval> region() {
    List<Interval> region = new ArrayList<>();
    do {
      int index = signal();
      if (region.stream().anyMatch(interval -> interval.signal() == index)) {
        throw new InputException("a signal has two intervals; inject one fault for each");
      }
      region.add(interval(index, take("an interval, such as 120..130, 120.. or ..130")));
    } while (!parts.isEmpty());
    return region;
  }

  private Interval interval(int index, String text) {
    Signal signal = rig.signals().get(index);
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2 || text.contains("...")) {
      throw new InputException("\"" + text + "\" is no interval; write 120..130, 120.. or ..130");
    }
    double low = ends[0].isEmpty() ? signal.low() : Math.max(signal.low(), number(ends[0]));
    double high = ends[1].isEmpty() ? signal.high() : Math.min(signal.high(), number(ends[1]));
    if (low > high) {
      throw new InputException(
          "the interval %s holds no value of the range %s to %s; write it from low to high"
              .formatted(
                  text, InjectedFault.plain(signal.low()), InjectedFault.plain(signal.high())));
    }
    return new Interval(index, low, high);
  }

  private int analogue() {
    int index = signal();
    if (rig.signals().get(index).contact()) {
      throw new InputException("this kind does not suit a contact; use stuck or dropout");
    }
    return index;
  }

  private int signal() {
    List<String> names = rig.signals().stream().map(Signal::name).toList();
    String name = take("a signal (" + String.join(", ", names) + ")");
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InputException(
          "unknown signal \"" + name + "\"" + Suggestion.forUnknown(name, names));
    }
    if (!ReadSignals.needed(rig, index)) {
      throw new InputException("no trip function uses signal \"" + name + "\"");
    }
    return index;
  }

  private static double number(String text) {
    if (!NUMBER.matcher(text).matches() || Math.abs(Double.parseDouble(text)) > 1e100) {
      throw new InputException("\"" + text + "\" is no number from -1e100 to 1e100");
    }
    return Double.parseDouble(text);
  }

  private String word(String what) {
    return take(what).toLowerCase(Locale.ROOT);
  }

  private String take(String what) {
    if (parts.isEmpty()) {
      throw new InputException("add a colon and " + what);
    }
    return parts.remove();
  }
}
