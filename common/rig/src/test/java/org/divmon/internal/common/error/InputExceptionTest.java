package org.divmon.internal.common.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class InputExceptionTest {
  @Test
  void theMessageStartsWithAsMuchOfThePlaceAsIsKnown() {
    Path file = Path.of("rig.toml");
    assertThat(new InputException("cause")).hasMessage("cause");
    assertThat(new InputException(file, "cause")).hasMessage("rig.toml: cause");
    assertThat(new InputException(file, 14, "cause")).hasMessage("rig.toml:14: cause");
  }
}
