package org.divmon.internal.board.process;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.DatagramPacket;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongSupplier;
import org.divmon.internal.common.error.OperationException;
import org.jspecify.annotations.Nullable;
import org.newsclub.net.unix.AFUNIXDatagramSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import org.tinylog.Logger;

/**
 * Tells systemd that the service is ready after its first scan, and then feeds the watchdog for as
 * long as scans advance (the sd_notify protocol). It has its own thread, so no scan waits for it.
 */
public final class ServiceWatchdog implements AutoCloseable {
  private static final long MOST_SLEEP_MILLIS = 250;

  private final @Nullable Thread feeder;

  /** Does nothing unless the environment has {@code NOTIFY_SOCKET}. */
  public ServiceWatchdog(Map<String, String> environment, LongSupplier scans) {
    String name = environment.getOrDefault("NOTIFY_SOCKET", "");
    if (name.isEmpty()) {
      feeder = null;
      return;
    }
    AFUNIXDatagramSocket socket = connect(name);
    long sleepMillis = sleepMillis(environment.getOrDefault("WATCHDOG_USEC", ""));
    feeder = new Thread(() -> feed(socket, scans, sleepMillis), "service-watchdog");
    feeder.setDaemon(true);
    feeder.start();
  }

  @Override
  public void close() {
    if (feeder != null) {
      feeder.interrupt();
    }
  }

  private static AFUNIXDatagramSocket connect(String name) {
    try {
      AFUNIXSocketAddress address =
          name.startsWith("@")
              ? AFUNIXSocketAddress.inAbstractNamespace(name.substring(1))
              : AFUNIXSocketAddress.of(Path.of(name));
      AFUNIXDatagramSocket socket = AFUNIXDatagramSocket.newInstance();
      socket.connect(address);
      return socket;
    } catch (IOException | LinkageError failed) {
      throw new OperationException("cannot reach systemd at " + name + ": " + failed, failed);
    }
  }

  private static long sleepMillis(String timeoutMicros) {
    return timeoutMicros.matches("[0-9]{1,18}")
        ? Math.max(1, Math.min(MOST_SLEEP_MILLIS, Long.parseLong(timeoutMicros) / 4000))
        : MOST_SLEEP_MILLIS;
  }

  private static void feed(AFUNIXDatagramSocket socket, LongSupplier scans, long sleepMillis) {
    try (socket) {
      long fedScans = 0;
      while (true) {
        long count = scans.getAsLong();
        if (count != fedScans) {
          byte[] message =
              (fedScans == 0 ? "READY=1\nWATCHDOG=1" : "WATCHDOG=1").getBytes(US_ASCII);
          socket.send(new DatagramPacket(message, message.length));
          fedScans = count;
        }
        Thread.sleep(sleepMillis);
      }
    } catch (IOException failed) {
      Logger.warn(
          "cannot feed systemd's watchdog, which will restart this board: {}", failed.getMessage());
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }
}
