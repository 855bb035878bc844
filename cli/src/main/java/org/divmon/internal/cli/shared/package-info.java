/**
 * The options and steps that several commands share. A shared option is declared once, as a picocli
 * mixin. Start at {@code JournalOption} for an example; {@code OptionHelp} holds each command's own
 * wording.
 */
@NullMarked
package org.divmon.internal.cli.shared;

import org.jspecify.annotations.NullMarked;
