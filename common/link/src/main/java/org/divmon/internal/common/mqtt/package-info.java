/** The connection to a broker. No other package uses Paho. Start at {@code BrokerConnection}. */
@NullMarked
package org.divmon.internal.common.mqtt;

import org.jspecify.annotations.NullMarked;
