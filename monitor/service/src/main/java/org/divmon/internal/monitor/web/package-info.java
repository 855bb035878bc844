/**
 * The read-only HTTP side of the monitor: the dashboard, {@code /metrics} and {@code /health}. It
 * knows only the messages and estimates that it is handed. Start at {@code Dashboard}, then {@code
 * Routes}. The browser's code starts at the resource {@code page/main.js}.
 */
@NullMarked
package org.divmon.internal.monitor.web;

import org.jspecify.annotations.NullMarked;
