package org.divmon.internal.common.link;

/** An MQTT message, whose payload is a JSON object. Only readings go at QoS 0, all else at 1. */
public record Message(String topic, String payload, boolean retained) {}
