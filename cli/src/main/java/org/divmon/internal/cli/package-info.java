/**
 * The {@code divmon} command. Start at {@code Main}, which lists the subcommands. Each of them
 * parses, calls one function and prints.
 */
@NullMarked
package org.divmon.internal.cli;

import org.jspecify.annotations.NullMarked;
