package org.divmon.internal.assurance;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Java source without its comments and layout. */
final class JavaTokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "/\\*.*?\\*/",
              "//[^\\n]*+",
              "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"",
              "\"(?:[^\"\\\\]++|\\\\.)*+\"",
              "'(?:[^'\\\\]++|\\\\.)*+'",
              "\\w++",
              // One token, since "a - -b" differs from "a-- b".
              "[-+]++",
              "\\S"),
          Pattern.DOTALL);

  private JavaTokens() {}

  static List<String> of(String source) {
    return TOKEN
        .matcher(source)
        .results()
        .map(MatchResult::group)
        .filter(token -> !token.startsWith("/*") && !token.startsWith("//"))
        .toList();
  }
}
