package org.divmon.internal.common.link;

/** An MQTT message at QoS 1, whose payload is a JSON object. */
public record Message(String topic, String payload, boolean retained) {}
