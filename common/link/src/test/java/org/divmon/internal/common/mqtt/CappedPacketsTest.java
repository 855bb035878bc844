package org.divmon.internal.common.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPublish;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CappedPacketsTest {
  /** The fixed header of a packet at the cap, then the topic "t" with its length, and an id. */
  private static final int HEADER_BYTES = 4 + 3 + 2;

  @ParameterizedTest
  @ValueSource(ints = {CappedPackets.MOST_BYTES - 5, CappedPackets.MOST_BYTES - 4, 3_000_000})
  void aCutPayloadStillTellsItsSizeAndTheNextPacketIsWhole(int size)
      throws IOException, MqttException {
    MqttPublish packet = new MqttPublish("t", new MqttMessage(new byte[size]));
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    sent.write(packet.getHeader());
    sent.write(packet.getPayload());
    byte[] acknowledgement = {0x40, 2, 0, 7};
    sent.write(acknowledgement);
    try (CappedPackets in = new CappedPackets(new ByteArrayInputStream(sent.toByteArray()))) {
      in.skipNBytes(HEADER_BYTES);
      byte[] payload = in.readNBytes(CappedPackets.MOST_BYTES - 5);
      assertThat(CappedPackets.publishedBytes("t", 1, payload)).isEqualTo(size);
      assertThat(in.readNBytes(4)).isEqualTo(acknowledgement);
    }
  }
}
