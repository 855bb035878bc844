/**
 * Builds the messages that divmon publishes over MQTT, as docs/asyncapi.yaml describes them. Start
 * at {@code Messages}.
 */
@NullMarked
package org.divmon.internal.monitor.publish;

import org.jspecify.annotations.NullMarked;
