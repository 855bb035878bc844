/**
 * Draws one finding, and writes its readings as a trace. Start at {@link
 * org.divmon.internal.monitor.plot.DemandPlot} and {@link
 * org.divmon.internal.monitor.plot.DemandTrace}. Every drawing, the report's too, is made with
 * {@link org.divmon.internal.monitor.plot.Svg}.
 */
@NullMarked
package org.divmon.internal.monitor.plot;

import org.jspecify.annotations.NullMarked;
