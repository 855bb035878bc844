package org.divmon.internal.monitor.witness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.divmon.internal.common.json.Json;
import org.divmon.internal.common.link.Boot;
import org.divmon.internal.common.link.Payload;

/** A boot as one word of saved state. */
final class SavedBoot {
  private SavedBoot() {}

  static String word(Boot boot) {
    Map<String, Object> fields = new LinkedHashMap<>();
    boot.addTo(fields);
    return URLEncoder.encode(Json.compact(fields), UTF_8);
  }

  static Boot read(String word) {
    return Boot.read(Payload.parse(URLDecoder.decode(word, UTF_8)));
  }
}
