package org.divmon.internal.common.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JsonTest {
  record Names(long aOnly, boolean isDefault, double cov1, int pfd1Upper, @Nullable String note) {}

  record Inner(int x, @Json.OmitIfNull @Nullable Double perfect) {}

  record Day(@Json.LowerCase DayOfWeek day) {}

  record Outer(int before, @Json.Inline @Nullable Inner inner, int after) {}

  @Test
  void aRecordsComponentsAreKeysInOrderAndInSnakeCase() {
    assertThat(Json.compact(new Names(1, true, 1e-4, 2, null)))
        .isEqualTo(
            "{\"a_only\":1,\"is_default\":true,\"cov1\":1.0E-4,\"pfd1_upper\":2,\"note\":null}");
  }

  @Test
  void aMapsKeysAreKeptAndTextIsEscaped() {
    assertThat(Json.compact(Map.of("lowFlow", "\"é\"\n")))
        .isEqualTo("{\"lowFlow\":\"\\\"é\\\"\\n\"}");
  }

  @Test
  void numbersThatAreNotFiniteAreNullAndEnumsAreText() {
    assertThat(
            Json.compact(
                Arrays.<Object>asList(Double.NaN, Float.NEGATIVE_INFINITY, -0.0, DayOfWeek.MONDAY)))
        .isEqualTo("[null,null,-0.0,\"MONDAY\"]");
  }

  @Test
  void componentsCanBeInlinedLeftOutOrPutInLowerCase() {
    assertThat(Json.compact(new Day(DayOfWeek.MONDAY))).isEqualTo("{\"day\":\"monday\"}");
    assertThat(Json.compact(new Outer(1, new Inner(2, 0.5), 3)))
        .isEqualTo("{\"before\":1,\"x\":2,\"perfect\":0.5,\"after\":3}");
    assertThat(Json.compact(new Outer(1, new Inner(2, null), 3)))
        .isEqualTo("{\"before\":1,\"x\":2,\"after\":3}");
    assertThat(Json.compact(new Outer(1, null, 3))).isEqualTo("{\"before\":1,\"after\":3}");
  }

  @Test
  void keysCanBeAddedToARecordAndTheWholeIndented() {
    Map<String, @Nullable Object> fields = Json.fields(new Inner(1, null));
    fields.put("none", List.of());
    fields.put("rows", List.of(new Inner(2, null), Map.of()));
    assertThat(Json.pretty(fields))
        .isEqualToNormalizingNewlines(
            """
            {
              "x" : 1,
              "none" : [ ],
              "rows" : [ {
                "x" : 2
              }, { } ]
            }\
            """);
  }

  @Test
  void anArrayIsWrittenAsItIsReadAndLeftUnfinishedIfItsSourceFails() {
    StringWriter out = new StringWriter();
    Json.Elements failing =
        element -> {
          for (int i = 0; i < 10_000; i++) {
            element.accept(7);
          }
          assertThat(out.toString()).startsWith("[ 7, 7");
          throw new IllegalStateException("the source failed");
        };
    assertThatThrownBy(() -> Json.pretty(failing, out)).hasMessage("the source failed");
    assertThat(out.toString()).endsWith("7, 7");
  }

  @Test
  void otherTypesAreRefusedByName() {
    assertThatThrownBy(() -> Json.compact(Optional.empty()))
        .hasMessage("a java.util.Optional has no JSON form");
    assertThatThrownBy(() -> Json.compact(Path.of("a"))).hasMessageEndingWith("has no JSON form");
  }

  @Test
  void aSpacedObjectIsOneLine() {
    assertThat(Json.spaced(new TreeMap<>(Map.of("a", 1, "b", "x"))))
        .isEqualTo("{\"a\": 1, \"b\": \"x\"}");
  }
}
