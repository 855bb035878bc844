package org.divmon.internal.cli.show;

import java.math.BigDecimal;
import org.divmon.internal.monitor.judge.Finding;
import org.divmon.internal.monitor.judge.Finding.Disagreement;

/**
 * Names a replay's findings as its report does, by recording and time: {@code pump.csv@12.3}. A
 * disagreement has a word after the time, as in {@code pump.csv@12.3:differ}.
 */
final class TraceIds {
  private TraceIds() {}

  static String of(String recording, Finding finding) {
    return recording + "@" + time(finding);
  }

  /** Whether the user's text is this name, with or without the recording or its folders. */
  static boolean names(String given, String recording, Finding finding) {
    int at = given.lastIndexOf('@');
    if (at >= 0 && !("/" + recording).endsWith("/" + given.substring(0, at))) {
      return false;
    }
    String time = given.substring(at + 1);
    return time.replaceFirst("^(\\d+)(?:\\.0*|(\\.\\d*[1-9])0*)?s?(?=:|$)", "$1$2")
        .equals(time(finding));
  }

  private static String time(Finding finding) {
    String id = finding.id();
    return BigDecimal.valueOf(Math.max(0, finding.nanos()), 9).stripTrailingZeros().toPlainString()
        + (finding instanceof Disagreement ? id.substring(id.lastIndexOf(':')) : "");
  }
}
