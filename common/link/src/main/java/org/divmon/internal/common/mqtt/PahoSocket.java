package org.divmon.internal.common.mqtt;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.divmon.internal.common.link.BrokerAddress;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;

/** The socket under Paho. Its own reads unbuffered, delays small packets, and caps no size. */
final class PahoSocket implements NetworkModule {
  private static final int TIMEOUT_MILLIS = 5000;

  private final Broker broker;
  private final Socket plain = new Socket();
  private final CountDownLatch greeted = new CountDownLatch(1);
  private final AtomicInteger coming = new AtomicInteger();
  private Socket socket = plain;

  PahoSocket(Broker broker) {
    this.broker = broker;
  }

  /** Says that Paho is about to be given a packet, for which those before it may wait. */
  void expect() {
    coming.incrementAndGet();
  }

  /** Takes an {@link #expect} back. */
  void expectNoLonger() {
    coming.updateAndGet(count -> Math.max(0, count - 1));
  }

  @Override
  public void start() throws IOException {
    BrokerAddress address = broker.address();
    plain.setTcpNoDelay(true);
    plain.connect(new InetSocketAddress(address.host(), address.port()), TIMEOUT_MILLIS);
    if (address.tls()) {
      SSLSocket secure =
          (SSLSocket) broker.tls().createSocket(plain, address.host(), address.port(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      secure.startHandshake();
      socket = secure;
    }
  }

  /**
   * Nothing is read until CONNECT has gone out. Paho waits for ever, on a thread that cannot be
   * stopped, if the broker hangs up while its reader is still starting.
   */
  @Override
  public InputStream getInputStream() throws IOException {
    InputStream gated =
        new FilterInputStream(socket.getInputStream()) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
              greeted.await();
            } catch (InterruptedException interrupted) {
              throw new InterruptedIOException();
            }
            return in.read(bytes, offset, length);
          }
        };
    return new CappedPackets(new BufferedInputStream(gated));
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(new BufferedOutputStream(socket.getOutputStream())) {
      /** Paho flushes each packet, which costs both ends a system call for four bytes. */
      @Override
      public void flush() throws IOException {
        if (coming.updateAndGet(count -> Math.max(0, count - 1)) == 0) {
          out.flush();
        }
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        greeted.countDown();
        out.write(bytes, offset, length);
      }
    };
  }

  /** Closes the bare socket, since closing TLS would wait for a writer that may be stuck. */
  @Override
  public void stop() throws IOException {
    greeted.countDown();
    plain.close();
  }

  @Override
  public String getServerURI() {
    return broker.toString();
  }
}
