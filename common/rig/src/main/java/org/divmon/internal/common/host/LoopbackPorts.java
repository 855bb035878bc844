package org.divmon.internal.common.host;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds out whether a server could listen on a loopback port. */
public final class LoopbackPorts {
  private LoopbackPorts() {}

  /**
   * Binds a port and releases it again, so another process may still take it afterwards.
   *
   * @param port 0 for any that is free
   * @return the port that was bound
   * @throws IOException if the port cannot be used
   */
  public static int probe(int port) throws IOException {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
