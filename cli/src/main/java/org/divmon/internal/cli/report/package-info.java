/** The command that writes an assessment report. */
@NullMarked
package org.divmon.internal.cli.report;

import org.jspecify.annotations.NullMarked;
