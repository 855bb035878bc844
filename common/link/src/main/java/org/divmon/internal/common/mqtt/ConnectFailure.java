package org.divmon.internal.common.mqtt;

import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.util.Objects;
import javax.net.ssl.SSLHandshakeException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** A connection that could not be made, in words for the user. */
public final class ConnectFailure extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean refused;

  private ConnectFailure(String message, boolean refused) {
    super(message);
    this.refused = refused;
  }

  /** Whether the user, password or certificate is at fault, which waiting will not mend. */
  public boolean refused() {
    return refused;
  }

  static ConnectFailure of(Broker broker, MqttException problem) {
    Throwable cause = Objects.requireNonNullElse(problem.getCause(), problem);
    String subject = "the broker at " + broker;
    if (cause instanceof SSLHandshakeException
        && cause.getCause() instanceof GeneralSecurityException) {
      return new ConnectFailure(
          subject
              + " has a certificate that is not trusted, or not for that host name;"
              + " check --ca-file and the URL",
          true);
    }
    String reason = cause instanceof UnknownHostException ? "unknown host" : cause.getMessage();
    return switch (problem.getReasonCode()) {
      case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
          MqttException.REASON_CODE_NOT_AUTHORIZED ->
          new ConnectFailure(subject + " refused the login; check --user and the password", true);
      case MqttException.REASON_CODE_SUBSCRIBE_FAILED ->
          new ConnectFailure(subject + " refused a subscription; check its access list", true);
      default ->
          new ConnectFailure(
              "cannot reach "
                  + subject
                  + " ("
                  + Objects.requireNonNullElse(reason, "it hung up")
                  + ")",
              false);
    };
  }
}
