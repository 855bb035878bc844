/**
 * Messages that let other tools find the monitor's topics by themselves. Start at {@code
 * HomeAssistant}.
 */
@NullMarked
package org.divmon.internal.monitor.discovery;

import org.jspecify.annotations.NullMarked;
