package org.divmon.internal.channela.logic;

import org.divmon.internal.common.rigfile.RigFile;

/** Drives a channel with a 10 ms scan and a 30 ms hold, and writes its answers as 0s and 1s. */
final class ChannelAFixture {
  static final long MS = 1_000_000;

  /** One count is one unit, and count 0 is 0. */
  static final String BYTE = "{ range = [0, 255], bits = 8 }";

  static final String CONTACT = "{ kind = 'contact' }";

  final ChannelA channel;
  private long nowNanos;

  /** Signals {@code x}, {@code y} and so on, and the keys of one trip function. */
  ChannelAFixture(String tripKeys, String... signals) {
    StringBuilder toml = new StringBuilder("name = 'test'\nscan = '10ms'\n");
    toml.append("[timing]\nhold = '30ms'\n[signal]\n");
    for (int i = 0; i < signals.length; i++) {
      toml.append("xyzw".charAt(i)).append(" = ").append(signals[i]).append('\n');
    }
    toml.append("[trip.first]\n").append(tripKeys.replace("; ", "\n")).append('\n');
    channel = new ChannelA(RigFile.parse(toml.toString()).rig());
  }

  /** Runs the next scan, and says whether the first function is tripped. */
  boolean scan(int... counts) {
    at(nowNanos + 10 * MS, counts);
    return channel.functionTripped(0);
  }

  /** Whether the first function is tripped, in one scan for each count of a lone signal. */
  String series(int... counts) {
    StringBuilder answers = new StringBuilder();
    for (int count : counts) {
      answers.append(scan(count) ? '1' : '0');
    }
    return answers.toString();
  }

  /** Runs a scan at a given time, and returns the channel's {@link #outputs}. */
  String at(long timeNanos, int... counts) {
    nowNanos = timeNanos;
    channel.step(counts, timeNanos);
    return outputs();
  }

  /** Runs scans until the start's hold has ended, the last at this time. */
  ChannelAFixture settledAt(long timeNanos, int... counts) {
    at(timeNanos - 30 * MS, counts);
    at(timeNanos, counts);
    return this;
  }

  String outputs() {
    return (channel.tripped() ? "tripped" : "clear") + (channel.valid() ? "" : ", not valid");
  }
}
