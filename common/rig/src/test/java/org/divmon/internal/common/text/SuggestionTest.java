package org.divmon.internal.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionTest {
  /** A name is near if it is within two edits, or half the known name's length. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FLOW     | ; did you mean "flow"?
          slo      | ; did you mean "slow"?
          flxx     | ; did you mean "flow"?
          presxxxx | ; did you mean "pressure"?
          prexxxxx | ; expected one of: flow, slow, pressure
          """)
  void theNearestNameIsOfferedOrElseAllOfThem(String name, String ending) {
    assertThat(Suggestion.forUnknown(name, List.of("flow", "slow", "pressure"))).isEqualTo(ending);
  }

  @Test
  void withNoKnownNamesThereIsNothingToOffer() {
    assertThat(Suggestion.forUnknown("flow", List.of())).isEmpty();
  }
}
