/** What divmon says over MQTT, as docs/asyncapi.yaml describes it. */
@NullMarked
package org.divmon.internal.monitor.publish;

import org.jspecify.annotations.NullMarked;
