/**
 * What both channels read and answered around one finding. Start at {@link
 * org.divmon.internal.monitor.capture.Capture}.
 */
@NullMarked
package org.divmon.internal.monitor.capture;

import org.jspecify.annotations.NullMarked;
