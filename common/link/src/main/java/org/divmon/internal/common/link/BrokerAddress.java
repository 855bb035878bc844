package org.divmon.internal.common.link;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.divmon.internal.common.error.InputException;

/** Where a broker listens. An IPv6 host keeps its square brackets. */
public record BrokerAddress(String host, int port, boolean tls) {
  /** The environment variable that holds the password, which no URL or rig file may. */
  public static final String PASSWORD_VARIABLE = "DIVMON_MQTT_PASSWORD";

  private static final Pattern FORM =
      Pattern.compile(
          "(?:(tcp|mqtt|ssl|mqtts)://)?([a-z0-9._-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?/?");

  /** Reads a URL. No error quotes it, since a mistaken one may hold a password. */
  public static BrokerAddress parse(String url) {
    if (url.contains("@")) {
      throw new InputException(
          "a broker's URL holds no user or password; give --user, and --password-file or "
              + PASSWORD_VARIABLE);
    }
    Matcher form = FORM.matcher(url.strip().toLowerCase(Locale.ROOT));
    if (form.matches()) {
      boolean tls = "ssl".equals(form.group(1)) || "mqtts".equals(form.group(1));
      int usual = tls ? 8883 : 1883;
      int port = form.group(3) == null ? usual : Integer.parseInt(form.group(3));
      if (port >= 1 && port <= 65535) {
        return new BrokerAddress(form.group(2), port, tls);
      }
    }
    throw new InputException(
        "a broker's URL is tcp://HOST:PORT or mqtt://HOST:PORT, or with TLS ssl://HOST:PORT or"
            + " mqtts://HOST:PORT");
  }

  public String url() {
    return (tls ? "ssl://" : "tcp://") + host + ":" + port;
  }
}
