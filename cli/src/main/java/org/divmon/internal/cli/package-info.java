/** The {@code divmon} command. Each subcommand parses, calls one function and prints. */
@NullMarked
package org.divmon.internal.cli;

import org.jspecify.annotations.NullMarked;
