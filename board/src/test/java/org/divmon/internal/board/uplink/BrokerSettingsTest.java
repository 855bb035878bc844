package org.divmon.internal.board.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.link.BrokerAddress;
import org.divmon.internal.common.link.BrokerTable;
import org.divmon.internal.common.rigfile.RigFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a broker's address and table are read. */
class BrokerSettingsTest {

  @ParameterizedTest
  @CsvSource({
    "tcp://pi:1884, tcp://pi:1884",
    "mqtt://pi, tcp://pi:1883",
    "MQTTS://my_pi.lan/, ssl://my_pi.lan:8883",
    "ssl://[::1]:1, ssl://[::1]:1",
    "pi:1883, tcp://pi:1883"
  })
  void readsUrls(String url, String meaning) {
    assertThat(BrokerAddress.parse(url).url()).isEqualTo(meaning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "ws://pi", "tcp://pi:0", "tcp://pi:70000", "tcp://me:secret@pi", "me:secret"})
  void refusesOtherUrlsWithoutQuotingThem(String url) {
    assertThatThrownBy(() -> BrokerAddress.parse(url))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("secret");
  }

  @Test
  void aRigFileHoldsNoPassword() {
    RigFile rig = RigFile.parse("name = 'r'\n[broker]\npassword = 'secret'");
    assertThatThrownBy(() -> BrokerTable.read(rig))
        .hasMessageContaining("rig.toml:3")
        .hasMessageContaining("password_file")
        .hasMessageNotContaining("secret");
  }
}
