package org.divmon.internal.cli.demo;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.divmon.internal.common.error.OperationException;
import org.divmon.internal.common.link.Message;
import org.divmon.internal.common.link.Topics;
import org.divmon.internal.common.print.TextPage;
import org.divmon.internal.monitor.assessment.Assessment;
import org.divmon.internal.monitor.assessment.Figures;
import org.divmon.internal.monitor.json.Json;
import org.jspecify.annotations.Nullable;

/** Turns the monitor's messages into lines to read. It is not thread-safe. */
final class DemoLog {
  private static final int TIME_WIDTH = 7;
  private static final int KIND_WIDTH = 12;
  private static final int FUNCTION_WIDTH = 16;
  private static final int ANSWER_WIDTH = 13;

  private final Topics topics;
  private final PrintWriter out;
  private final Map<String, String> verdicts = new HashMap<>();
  private @Nullable JsonNode estimate;
  private long demands;

  DemoLog(Topics topics, PrintWriter out) {
    this.topics = topics;
    this.out = out;
  }

  List<String> filters() {
    return List.of(topics.estimate(), topics.demand(), topics.disagreement(), topics.alarm());
  }

  void print(Message message, double seconds) {
    JsonNode json;
    try {
      json = Json.MAPPER.readTree(message.payload());
    } catch (JsonProcessingException foreign) {
      // Any program on this machine may publish to the broker, so such a message is ignored.
      return;
    }
    String topic = message.topic();
    if (topic.equals(topics.demand())) {
      print(seconds, "demand " + ++demands, demand(json));
    } else if (topic.equals(topics.disagreement())) {
      print(seconds, "DISAGREEMENT", disagreement(json));
    } else if (topic.equals(topics.alarm())) {
      print(seconds, "ALARM", json.path("message").asText(json.path("kind").asText()));
    } else if (json.has("bounds")) {
      estimate = json;
      json.path("bounds")
          .properties()
          .forEach(bound -> verdict(bound.getKey(), bound.getValue(), json, seconds));
    }
  }

  /** The last assessment that the monitor published. */
  Optional<Assessment> assessment() {
    if (estimate == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Json.MAPPER
              .readerFor(Assessment.class)
              .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
              .readValue(estimate));
    } catch (IOException foreign) {
      throw new OperationException(
          "the last message on " + topics.estimate() + " is no assessment", foreign);
    }
  }

  private static String demand(JsonNode demand) {
    String outcome =
        switch (demand.path("outcome").asText()) {
          case "ok" -> "ok";
          case "a_only" -> "A failed; B tripped the plant";
          case "b_only" -> "B failed; A tripped the plant";
          case "both" -> "THE SYSTEM FAILED";
          default -> "not counted: " + doubt(demand.path("doubts").path(0).asText());
        };
    return TextPage.fixedRow(
        "lll",
        List.of(FUNCTION_WIDTH, ANSWER_WIDTH, ANSWER_WIDTH),
        demand.path("function").asText(""),
        "A " + answer(demand, "a"),
        "B " + answer(demand, "b"),
        outcome);
  }

  private static String answer(JsonNode demand, String side) {
    String answer = demand.path(side).asText();
    JsonNode millis = demand.path(side + "_response_ms");
    if (!millis.isNumber() || answer.equals("missed")) {
      return answer;
    }
    return (answer.equals("late") ? "late, " : "in ") + Math.round(millis.asDouble()) + " ms";
  }

  private static String doubt(String doubt) {
    return switch (doubt) {
      // The plant raises its doubt line for a demand on a first row, or when it was held up.
      // The demo never draws a demand on a first row.
      case "first_row" -> "the plant was held up or stopped";
      case "dead" -> "a channel was held up or stopped";
      case "voter_stalled" -> "the voter was held up";
      default -> doubt.replace('_', ' ');
    };
  }

  private static String disagreement(JsonNode disagreement) {
    return TextPage.fixedRow(
        "l",
        List.of(FUNCTION_WIDTH),
        disagreement.path("function").asText("with no demand"),
        "only " + disagreement.path("tripped").asText().toUpperCase(Locale.ROOT) + " tripped");
  }

  private void verdict(String name, JsonNode bound, JsonNode assessment, double seconds) {
    String now = bound.path("verdict").asText();
    String before = verdicts.put(name, now);
    if (before != null && !before.equals(now)) {
      print(
          seconds,
          "VERDICT",
          "%s (pfd %s) is now %s, after %s"
              .formatted(
                  name,
                  Figures.exact(bound.path("value").asDouble()),
                  now,
                  Figures.count(assessment.at("/counts/demands").asLong(), "counted demand")));
    }
  }

  private void print(double seconds, String kind, String text) {
    out.println(
        TextPage.fixedRow(
            "rl", List.of(TIME_WIDTH, KIND_WIDTH), "%.1f s".formatted(seconds), kind, text));
  }
}
