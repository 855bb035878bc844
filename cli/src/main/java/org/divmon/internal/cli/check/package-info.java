/** The {@code check} command. */
@NullMarked
package org.divmon.internal.cli.check;

import org.jspecify.annotations.NullMarked;
