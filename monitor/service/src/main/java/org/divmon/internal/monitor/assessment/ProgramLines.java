package org.divmon.internal.monitor.assessment;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.divmon.internal.common.identity.ProgramIdentity;
import org.divmon.internal.common.identity.RunPrograms;
import org.jspecify.annotations.Nullable;

/**
 * A set's programs as lines of text. Journals and exports store them, so the form of a line must
 * not change.
 */
public final class ProgramLines {
  private static final String PROGRAM = "program ";
  private static final String NAME = "name ";
  private static final String VERSION = "version ";
  private static final String SETTLE = "settle ";

  private ProgramLines() {}

  /** None if no program ran. */
  public static List<String> of(RunPrograms programs) {
    List<String> lines = new ArrayList<>();
    add(lines, "a ", programs.a());
    add(lines, "b ", programs.b());
    add(lines, "reference ", programs.reference());
    if (programs.any() && programs.settleNanos() != null) {
      lines.add(SETTLE + programs.settleNanos());
    }
    return lines;
  }

  /** The same lines as a fact of a set's evidence. */
  public static SetFact fact(RunPrograms programs) {
    return new SetFact(SetFact.Kind.PROGRAMS, String.join("\n", of(programs)));
  }

  /**
   * Reads the lines back, from among any others.
   *
   * @throws IllegalArgumentException if one is malformed
   */
  public static RunPrograms read(List<String> lines) {
    return new RunPrograms(
        program(lines, "a "),
        program(lines, "b "),
        program(lines, "reference "),
        after(lines, SETTLE).map(Long::valueOf).orElse(null));
  }

  /** Whether a line gives only a name or a version, which tell no two programs apart. */
  public static boolean forDisplay(String line) {
    return line.startsWith(NAME) || line.startsWith(VERSION);
  }

  private static void add(List<String> lines, String role, @Nullable ProgramIdentity program) {
    if (program == null) {
      return;
    }
    lines.add(PROGRAM + role + program.fingerprint());
    lines.add(NAME + role + URLEncoder.encode(program.name(), StandardCharsets.UTF_8));
    if (!program.version().isEmpty()) {
      lines.add(VERSION + role + URLEncoder.encode(program.version(), StandardCharsets.UTF_8));
    }
  }

  private static @Nullable ProgramIdentity program(List<String> lines, String role) {
    return after(lines, PROGRAM + role)
        .map(
            fingerprint ->
                new ProgramIdentity(
                    fingerprint, words(lines, NAME + role), words(lines, VERSION + role)))
        .orElse(null);
  }

  private static String words(List<String> lines, String start) {
    return URLDecoder.decode(after(lines, start).orElse(""), StandardCharsets.UTF_8)
        .replaceAll("\\p{Cc}", " ");
  }

  private static Optional<String> after(List<String> lines, String start) {
    return lines.stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .findFirst();
  }
}
