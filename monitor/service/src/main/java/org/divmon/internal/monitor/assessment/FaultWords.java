package org.divmon.internal.monitor.assessment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.divmon.internal.common.rig.Signal;
import org.jspecify.annotations.Nullable;

/** Says in words what an injected fault does, from the text that journals store of it. */
public final class FaultWords {
  private final List<Signal> signals;

  /** Values get the units of these signals, and none for a signal that is not among them. */
  public FaultWords(List<Signal> signals) {
    this.signals = List.copyOf(signals);
  }

  /** One phrase for each of a set's faults. */
  public List<String> all(String faults) {
    return labels(faults).stream().map(this::one).toList();
  }

  /** Each of a set's faults. A replay or a campaign separates them by spaces, not by lines. */
  public static List<String> labels(String faults) {
    return faults.lines().flatMap(line -> List.of(line.split(" (?=[ab]:)", -1)).stream()).toList();
  }

  /** A board may send any label, so one that cannot be read is given as it is. */
  public String one(String fault) {
    List<String> parts = List.of(fault.split(":", -1));
    if (parts.size() < 2 || !List.of("a", "b").contains(parts.get(0))) {
      return fault;
    }
    String words =
        words(parts.get(0).toUpperCase(Locale.ROOT), parts.get(1), parts.subList(2, parts.size()));
    return words == null ? fault : words;
  }

  private @Nullable String words(String channel, String kind, List<String> details) {
    if (details.isEmpty()) {
      return kind.equals("silent") ? channel + " never trips" : null;
    }
    return switch (kind) {
      case "slow" -> channel + " trips " + details.get(0) + " late";
      case "blind" ->
          details.size() % 2 == 0 ? channel + " is blind while " + region(details) : null;
      default -> {
        String effect =
            sensorEffect(kind, details.get(0), details.size() > 1 ? details.get(1) : "");
        yield effect == null ? null : channel + "'s " + details.get(0) + " sensor " + effect;
      }
    };
  }

  private @Nullable String sensorEffect(String kind, String signal, String value) {
    if (value.isEmpty()) {
      return kind.equals("stuck") ? "is stuck" : kind.equals("dropout") ? "gives no reading" : null;
    }
    boolean down = value.startsWith("-");
    String size = withUnit(down ? value.substring(1) : value, signal);
    return switch (kind) {
      case "stuck" -> "is stuck at " + withUnit(value, signal);
      case "offset" -> "reads " + size + (down ? " too low" : " too high");
      case "drift" -> "drifts " + (down ? "down" : "up") + " by " + size + " a second";
      case "noise" -> "has noise of " + size;
      case "dropout" -> "gives no reading in a share of " + value + " of the scans";
      default -> null;
    };
  }

  private String region(List<String> details) {
    List<String> conditions = new ArrayList<>();
    for (int index = 0; index < details.size(); index += 2) {
      conditions.add(
          details.get(index) + " is " + interval(details.get(index + 1), details.get(index)));
    }
    return String.join(" and ", conditions);
  }

  private String interval(String text, String signal) {
    List<String> ends = List.of(text.split("\\.\\.", 2));
    String low = ends.get(0);
    String high = ends.get(ends.size() - 1);
    return (low.equals(high) ? "" : low + " to ") + withUnit(high, signal);
  }

  private String withUnit(String value, String signal) {
    return signals.stream()
        .filter(each -> each.name().equals(signal) && !each.unit().isEmpty())
        .findFirst()
        .map(each -> value + " " + each.unit())
        .orElse(value);
  }
}
