/**
 * The read-only HTTP side of the monitor: the dashboard, {@code /metrics} and {@code /health}. It
 * knows only the MQTT messages that it is handed.
 */
@NullMarked
package org.divmon.internal.monitor.web;

import org.jspecify.annotations.NullMarked;
