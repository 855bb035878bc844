/**
 * {@code divmon show}: chooses one finding of a trace or a journal, and writes it as a page, a
 * drawing or a trace. Start at {@link org.divmon.internal.cli.show.ShowCommand}.
 */
@NullMarked
package org.divmon.internal.cli.show;

import org.jspecify.annotations.NullMarked;
