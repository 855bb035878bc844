package org.divmon.internal.cli.replay;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.divmon.internal.monitor.judge.Doubt;
import org.divmon.internal.monitor.judge.Finding.Demand;
import org.divmon.internal.monitor.judge.Outcome;
import org.divmon.internal.testrig.replay.FindingStore;

/** An evidence set's counted or inconclusive demands, as a JSON array that is never in memory. */
final class DemandList extends JsonSerializable.Base {
  private final FindingStore store;
  private final boolean counted;

  DemandList(FindingStore store, boolean counted) {
    this.store = store;
    this.counted = counted;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
    out.writeStartArray();
    store.forEachDemand(
        entry -> {
          if (entry.finding() instanceof Demand demand
              && counted == (demand.outcome() != Outcome.INCONCLUSIVE)) {
            write(entry.origin().name(), demand, out);
          }
        });
    out.writeEndArray();
  }

  @Override
  public void serializeWithType(JsonGenerator out, SerializerProvider provider, TypeSerializer type)
      throws IOException {
    serialize(out, provider);
  }

  private void write(String trace, Demand demand, JsonGenerator out) {
    try {
      out.writeStartObject();
      out.writeStringField("trace", trace);
      out.writeNumberField("at", demand.nanos() / 1e9);
      out.writeStringField("function", demand.function());
      if (counted) {
        out.writeStringField("a", word(demand.a()));
        out.writeStringField("b", word(demand.b()));
      } else {
        out.writeArrayFieldStart("doubts");
        for (Doubt doubt : demand.doubts().stream().sorted().toList()) {
          out.writeString(word(doubt));
        }
        out.writeEndArray();
      }
      out.writeEndObject();
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }
}
