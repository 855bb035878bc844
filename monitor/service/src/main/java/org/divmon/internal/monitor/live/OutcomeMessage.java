package org.divmon.internal.monitor.live;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.divmon.internal.common.identity.Sha256;
import org.divmon.internal.common.link.Payload;
import org.divmon.internal.monitor.journal.ReportedOutcome;
import org.divmon.internal.monitor.judge.Outcome;
import org.jspecify.annotations.Nullable;

/** All that can be read of one message on {@code outcome}, however malformed it is. */
final class OutcomeMessage {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,100}");
  private static final Pattern SEQUENCE = Pattern.compile("(\\d{1,100})(\\.0*)?");
  private static final Pattern KEY_A = key("a");
  private static final Pattern KEY_B = key("b");
  private static final Pattern KEY_OUTCOME = key("outcome");
  private static final Pattern FAILURE_WORD =
      Pattern.compile(
          "(?i)\\b(miss(ed)?|fail(ed|ure)?|late|both|[ab]_only|not?[ _]trip(ped)?)\\b"
              + "|output.?failed\\W{0,9}(1|true|yes|on)");
  private static final Pattern OWN_FAILURE = Pattern.compile("(?!not?[ _-]).*(fail|miss).*");
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Set<String> ANSWERS = Set.of("a", "b", "output_failed");

  /** No failure in a list is shorter, so what was cut off holds at most one in so many bytes. */
  private static final int SHORTEST_FAILURE_BYTES = "{\"outcome\":\"both\"},".length();

  private static final int QUOTED_CHARACTERS = 200;

  private final String text;
  private final boolean oversized;
  private final LooseJson json;
  private final ReportedOutcome report;
  private final long demands;
  private final @Nullable String id;
  private final @Nullable String demandClass;
  private final String flaw;

  /** The text of an oversized message is only its beginning. */
  OutcomeMessage(String text, boolean oversized, int unreadBytes) {
    this.text = text;
    this.oversized = oversized || text.length() > Payload.MOST_BYTES;
    json = new LooseJson(text);
    report =
        ReportedOutcome.of(plain("a"), plain("b"), bit(plain("output_failed")), plain("outcome"));
    boolean one = json.whole() && !json.written("a").isEmpty();
    demands = one ? 1 : listed(unreadBytes);
    String own = demands == 1 ? label("id") : null;
    String boot = boot();
    id = own == null || boot.isEmpty() ? own : boot + "/" + own;
    demandClass = label("class");
    flaw = findFlaw();
  }

  private static Pattern key(String name) {
    return Pattern.compile("(?i)[{,\"'\\s]" + name + "\\\\?[\"']?\\s*:");
  }

  /** Counts the outcomes by their keys, and takes the cut-off part of a list at its worst. */
  private long listed(int unreadBytes) {
    long read =
        Stream.of(KEY_A, KEY_B, KEY_OUTCOME)
            .mapToLong(key -> key.matcher(text).results().count())
            .max()
            .orElseThrow();
    boolean list = read > 1 || text.stripLeading().startsWith("[");
    return Math.max(1, read)
        + (list && unreadBytes > 0 ? 1 + unreadBytes / SHORTEST_FAILURE_BYTES : 0);
  }

  /** Whether a word for a failure stands anywhere in it, even where no key can be read. */
  boolean mentionsFailure() {
    return statesFailure() || FAILURE_WORD.matcher(text).find();
  }

  /** Whether its outcome is the sender's own word for a failure, such as "relay_failed". */
  private boolean statesFailure() {
    return OWN_FAILURE.matcher(report.stated()).matches();
  }

  ReportedOutcome report() {
    return report;
  }

  /** How many demands it seems to tell of: more than one for a list of outcomes. */
  long demands() {
    return demands;
  }

  /** The demand's id in the journal, which includes the boot; null if none can be read. */
  @Nullable String id() {
    return id;
  }

  /** Whether it has something of its own, so that another demand cannot have the same content. */
  boolean distinctive() {
    return !plain("id").isEmpty() || sequence() > 0;
  }

  /** The sender's boot, with no slash in it; empty if it names none. */
  String boot() {
    String boot = plain("boot");
    if (boot.isEmpty()) {
      return "";
    }
    return valid(boot) ? boot.replace("%", "%25").replace("/", "%2F") : Sha256.fingerprint(boot);
  }

  /** 0 if it has none that can be read. */
  long sequence() {
    Matcher digits = SEQUENCE.matcher(plain("sequence").strip());
    return digits.matches()
        ? new BigInteger(digits.group(1)).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue()
        : 0;
  }

  @Nullable String demandClass() {
    return demandClass;
  }

  String timestamp() {
    return plain("timestamp");
  }

  /** Why it cannot be counted, in words that quote none of it; empty if it can. */
  String flaw() {
    return flaw;
  }

  /** A failure needs neither id nor class, since leaving it out would flatter the pfd. */
  private String findFlaw() {
    Outcome outcome = report.outcome();
    if (oversized) {
      return Payload.OVERSIZED;
    } else if (!json.whole()) {
      return "it is not one JSON object";
    } else if (report.contradictory() || (outcome == Outcome.OK && statesFailure())) {
      return "its \"outcome\" names a failure that \"a\" and \"b\" deny";
    } else if (report.stated().equals("unknown") && outcome == Outcome.UNKNOWN) {
      return "its sender calls it unknown";
    } else if (outcome == Outcome.UNKNOWN) {
      if (report.outputFailed() != null && (report.aFailed() || report.bFailed())) {
        return "channel "
            + (report.aFailed() ? "A" : "B")
            + " failed, and the other's answer is not \"tripped\", \"late\" or \"missed\"";
      }
      return report.outputFailed() == null
          ? "\"output_failed\" must be 1 or 0"
          : "\"a\" and \"b\" must be \"tripped\", \"late\" or \"missed\"";
    } else if (outcome == Outcome.OK
        && (id() == null || (demandClass() == null && !plain("class").isEmpty()))) {
      return "a success needs an \"id\", and any \"class\", of 1 to "
          + Payload.LONGEST_NAME
          + " characters";
    } else if (outcome != Outcome.BOTH && json.ambiguous("outcome")) {
      return "it has \"outcome\" twice";
    }
    return "";
  }

  /** Its beginning, for a person to read. */
  String excerpt() {
    return Payload.asName(text, QUOTED_CHARACTERS).replaceAll("\\p{Cc}", " ");
  }

  /** The same for two messages that differ only in layout, or in how an answer is spelt. */
  String fingerprint() {
    if (!flaw().isEmpty()) {
      return Sha256.fingerprint(text);
    }
    StringBuilder content = new StringBuilder();
    content
        .append(report.a())
        .append(report.b())
        .append(report.outcome())
        .append(report.failedOutput());
    json.values()
        .forEach(
            (key, written) -> {
              String value =
                  LooseJson.quoted(written)
                      ? LooseJson.plain(written)
                      : BLANKS.matcher(LooseJson.plain(written)).replaceAll("");
              if (!value.isEmpty() && !ANSWERS.contains(key)) {
                content.append('\0').append(key).append('\0').append(value);
              }
            });
    return Sha256.fingerprint(content.toString());
  }

  private String plain(String key) {
    return LooseJson.plain(json.written(key));
  }

  private @Nullable String label(String key) {
    String written = json.written(key);
    String label = LooseJson.plain(written);
    return (LooseJson.quoted(written) ? valid(label) : WHOLE_NUMBER.matcher(label).matches())
        ? label
        : null;
  }

  private static boolean valid(String name) {
    return !name.isEmpty() && name.length() <= Payload.LONGEST_NAME && Payload.storable(name);
  }

  private static @Nullable Boolean bit(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "", "0", "0.0", "false", "no", "off" -> false;
      case "1", "1.0", "true", "yes", "on" -> true;
      default -> null;
    };
  }
}
