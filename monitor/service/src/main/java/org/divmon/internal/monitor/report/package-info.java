/** The assessment report: one HTML file with inline SVG, no script and nothing to fetch. */
@NullMarked
package org.divmon.internal.monitor.report;

import org.jspecify.annotations.NullMarked;
