package org.divmon.internal.board.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.newsclub.net.unix.AFUNIXDatagramSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;

class ServiceWatchdogTest {
  @TempDir Path folder;

  @Test
  void t25FeedsOnlyWhileScansAdvance() throws IOException {
    Path path = folder.resolve("notify");
    AtomicLong scans = new AtomicLong();
    try (AFUNIXDatagramSocket manager = AFUNIXDatagramSocket.newInstance()) {
      manager.bind(AFUNIXSocketAddress.of(path));
      Map<String, String> environment =
          Map.of("NOTIFY_SOCKET", path.toString(), "WATCHDOG_USEC", "40000");
      ServiceWatchdog watchdog = new ServiceWatchdog(environment, scans::get);
      try (watchdog) {
        assertThatThrownBy(() -> next(manager, 100)).isInstanceOf(SocketTimeoutException.class);
        scans.incrementAndGet();
        assertThat(next(manager, 10_000)).isEqualTo("READY=1\nWATCHDOG=1");
        assertThatThrownBy(() -> next(manager, 100)).isInstanceOf(SocketTimeoutException.class);
        scans.incrementAndGet();
        assertThat(next(manager, 10_000)).isEqualTo("WATCHDOG=1");
      }
    }
  }

  private static String next(AFUNIXDatagramSocket manager, int millis) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[100], 100);
    manager.setSoTimeout(millis);
    manager.receive(packet);
    return new String(packet.getData(), 0, packet.getLength(), US_ASCII);
  }
}
