/**
 * The journal: evidence sets, their findings and the boards' events, in one append-only SQLite
 * file. docs/journal.md gives the format. Start at {@code Journal} for writing, and at {@code
 * JournalReader} for reading.
 */
@NullMarked
package org.divmon.internal.monitor.journal;

import org.jspecify.annotations.NullMarked;
