package org.divmon.internal.board.io;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.divmon.internal.board.wiring.Chip;
import org.divmon.internal.board.wiring.Converter;
import org.divmon.internal.common.error.OperationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceFilesTest {
  @TempDir Path folder;

  @Test
  void aMissingChipIsAnErrorThatNamesTheAlternative() throws IOException {
    Files.createFile(folder.resolve("tty0"));
    assertThatThrownBy(new DeviceFiles(folder)::requireGpio)
        .isInstanceOf(OperationException.class)
        .hasMessageContainingAll("no GPIO chip", "--simulate");
  }

  /** A link to nothing stands in for a closed device, since root can open any file. */
  @Test
  void aChipThatCannotBeOpenedNamesTheGroup() throws IOException {
    Files.createSymbolicLink(folder.resolve("gpiochip0"), folder.resolve("nothing"));
    assertThatThrownBy(new DeviceFiles(folder)::requireGpio).hasMessageContaining("to group gpio");
  }

  @Test
  void aMissingBusSaysWhatToTurnOn() throws IOException {
    DeviceFiles devices = new DeviceFiles(folder);
    Converter spi = new Converter("adc", Chip.MCP3008, 0, 1, 3.3, 3.3);
    Converter i2c = new Converter("adc", Chip.ADS1115, 1, 0x48, 4.096, 3.3);
    assertThatThrownBy(() -> devices.requireBus(spi))
        .hasMessageContainingAll("spidev0.1", "turn on SPI");
    assertThatThrownBy(() -> devices.requireBus(i2c))
        .hasMessageContainingAll("i2c-1", "turn on I2C");
    Files.createFile(folder.resolve("i2c-1"));
    assertThatCode(() -> devices.requireBus(i2c)).doesNotThrowAnyException();
  }
}
