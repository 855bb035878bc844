package org.divmon.internal.assurance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JavaTokensTest {
  @Test
  void commentsAndLayoutAreLeftOut() {
    assertThat(JavaTokens.of("/** It's \"x\". */ int\n  x = 1; // one\n/* two */"))
        .containsExactly("int", "x", "=", "1", ";");
  }

  @Test
  void whatLooksLikeACommentInALiteralIsKept() {
    assertThat(JavaTokens.of("f(\"a \\\" // b\", '\"', \"\"\"\n /* \"c\" */\"\"\")"))
        .containsExactly(
            "f", "(", "\"a \\\" // b\"", ",", "'\"'", ",", "\"\"\"\n /* \"c\" */\"\"\"", ")");
  }

  @Test
  void aSpaceThatChangesTheMeaningIsKept() {
    assertThat(JavaTokens.of("a++ + b")).isNotEqualTo(JavaTokens.of("a + ++b"));
  }
}
