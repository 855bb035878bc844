package org.divmon.internal.common.mqtt;

import java.util.List;
import org.divmon.internal.common.link.Delivery;
import org.divmon.internal.common.link.Message;
import org.jspecify.annotations.Nullable;

/**
 * What a client asks of the broker.
 *
 * @param persistent whether the broker keeps each message, across the client's absence too, until
 *     {@link Delivery#acknowledge}
 * @param filters the topics to subscribe to
 */
public record BrokerSession(
    String clientId, boolean persistent, List<String> filters, @Nullable Message will) {}
