/**
 * {@code divmon monitor}, which starts the live monitor with its journal, dashboard and broker.
 * Start at {@code MonitorCommand}.
 */
@NullMarked
package org.divmon.internal.cli.monitor;

import org.jspecify.annotations.NullMarked;
