package org.divmon.internal.common.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.divmon.internal.common.link.Payload;

/**
 * A stream of MQTT packets in which an oversized one is cut short. Paho holds each packet in memory
 * whole, and MQTT allows 256 MB: one such message would end the process, at every redelivery. The
 * last four bytes of a packet at the cap say how many bytes were cut off.
 */
final class CappedPackets extends InputStream {
  /** Room for the longest topic and a packet id, and still more payload than is allowed. */
  static final int MOST_BYTES = Payload.MOST_BYTES + 65_535 + 5;

  private final DataInputStream in;
  private final byte[] header = new byte[5];
  private int headerLength;
  private int headerAt;
  private int bodyLeft;
  private int surplus;

  /** How many bytes at the end of this packet's body give way to {@link #surplus}. */
  private int trailer;

  CappedPackets(InputStream in) {
    this.in = new DataInputStream(in);
  }

  /** The size that a received payload had when it was published. */
  static int publishedBytes(String topic, int qos, byte[] payload) {
    boolean capped =
        payload.length > Payload.MOST_BYTES
            && 2 + topic.getBytes(UTF_8).length + (qos > 0 ? 2 : 0) + payload.length == MOST_BYTES;
    return payload.length
        + (capped ? ByteBuffer.wrap(payload).getInt(payload.length - Integer.BYTES) : 0);
  }

  @Override
  public int read() throws IOException {
    if (headerAt == headerLength && bodyLeft == 0) {
      nextPacket();
    }
    if (headerAt < headerLength) {
      return header[headerAt++] & 0xff;
    }
    bodyLeft--;
    int next = in.readUnsignedByte();
    return bodyLeft < trailer ? (surplus >> (8 * bodyLeft)) & 0xff : next;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (headerAt < headerLength || bodyLeft <= trailer) {
      bytes[offset] = (byte) read();
      return 1;
    }
    int count = in.read(bytes, offset, Math.min(length, bodyLeft - trailer));
    if (count < 0) {
      throw new EOFException();
    }
    bodyLeft -= count;
    return count;
  }

  /** Reads a fixed header (MQTT 3.1.1, section 2.2), and writes it again with the capped length. */
  private void nextPacket() throws IOException {
    in.skipNBytes(surplus);
    header[0] = in.readByte();
    int length = 0;
    for (int shift = 0, digit = 0x80; digit >= 0x80; shift += 7) {
      if (shift > 21) {
        throw new IOException("this is not MQTT");
      }
      digit = in.readUnsignedByte();
      length |= (digit & 0x7f) << shift;
    }
    bodyLeft = Math.min(length, MOST_BYTES);
    surplus = length - bodyLeft;
    trailer = bodyLeft == MOST_BYTES ? Integer.BYTES : 0;
    headerAt = 0;
    headerLength = 1;
    int rest = bodyLeft;
    do {
      header[headerLength++] = (byte) ((rest & 0x7f) | (rest > 0x7f ? 0x80 : 0));
      rest >>= 7;
    } while (rest > 0);
  }
}
