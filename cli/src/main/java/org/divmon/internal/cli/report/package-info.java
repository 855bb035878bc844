/** {@code divmon report}, which writes an assessment as HTML. Start at {@code ReportCommand}. */
@NullMarked
package org.divmon.internal.cli.report;

import org.jspecify.annotations.NullMarked;
