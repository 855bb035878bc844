/** The {@code monitor} command. */
@NullMarked
package org.divmon.internal.cli.monitor;

import org.jspecify.annotations.NullMarked;
