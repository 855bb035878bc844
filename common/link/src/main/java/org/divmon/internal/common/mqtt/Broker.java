package org.divmon.internal.common.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.divmon.internal.common.error.InputException;
import org.divmon.internal.common.link.BrokerAddress;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.jspecify.annotations.Nullable;

/** A broker's address, and the login and certificates to use. No method returns the password. */
public final class Broker {
  private final BrokerAddress address;
  private final @Nullable SSLSocketFactory trust;
  private final @Nullable String user;
  private final @Nullable String password;

  /**
   * Reads the certificates now, so that a bad file is an error at start.
   *
   * @param caFile the authorities to trust, in place of the system's
   */
  public Broker(
      BrokerAddress address,
      @Nullable Path caFile,
      @Nullable String user,
      @Nullable String password) {
    this.address = address;
    this.trust = caFile == null ? null : trusting(caFile);
    this.user = user;
    this.password = password;
  }

  /** A broker that asks for no password. */
  public static Broker at(String url) {
    return new Broker(BrokerAddress.parse(url), null, null, null);
  }

  public BrokerAddress address() {
    return address;
  }

  @Override
  public String toString() {
    return address.url();
  }

  SSLSocketFactory tls() {
    return trust == null ? (SSLSocketFactory) SSLSocketFactory.getDefault() : trust;
  }

  void logIn(MqttConnectOptions options) {
    if (user != null) {
      options.setUserName(user);
    }
    if (password != null) {
      options.setPassword(password.toCharArray());
    }
  }

  private static SSLSocketFactory trusting(Path caFile) {
    try (InputStream in = Files.newInputStream(caFile)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate authority :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      if (store.size() == 0) {
        throw new GeneralSecurityException("empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException unreadable) {
      throw new InputException(caFile, "cannot read the CA file; check its path and permissions");
    } catch (GeneralSecurityException malformed) {
      throw new InputException(caFile, "there is no certificate in it; give the CA's PEM file");
    }
  }
}
