package org.divmon.internal.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NamesTest {
  private final List<String> names =
      Stream.of("main", "test")
          .flatMap(Sources::java)
          .map(Sources::className)
          .filter(name -> !name.equals("package-info"))
          .toList();

  /** A stack trace or a search then finds one class. */
  @Test
  void noClassNameExistsTwice() {
    assertThat(names).isNotEmpty();
    assertThat(names.stream().filter(name -> Collections.frequency(names, name) > 1)).isEmpty();
  }

  @Test
  void noClassHasANameThatSaysNothing() {
    assertThat(names.stream().filter(name -> name.matches(".*(Utils?|Manager|Helper|Impl)")))
        .isEmpty();
  }
}
