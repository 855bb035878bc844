/**
 * The assessment report: one HTML file with inline SVG, no script and nothing to fetch. Start at
 * {@code HtmlReport}, which fills the template {@code report.html}.
 */
@NullMarked
package org.divmon.internal.monitor.report;

import org.jspecify.annotations.NullMarked;
