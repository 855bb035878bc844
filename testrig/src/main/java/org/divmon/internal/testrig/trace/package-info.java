/**
 * Finds plant recordings, and reads them as times and signal values. Start with {@code
 * TraceCursor}, which reads one trace. {@code TraceFiles} finds the traces in folders, and {@code
 * TimeColumns} decides where a trace keeps its time.
 */
@NullMarked
package org.divmon.internal.testrig.trace;

import org.jspecify.annotations.NullMarked;
