/**
 * What both channels read and answered around one finding. Start at {@link
 * org.divmon.internal.monitor.capture.Capture}. A {@link
 * org.divmon.internal.monitor.capture.FindingRecorder} says when to cut one, and an {@link
 * org.divmon.internal.monitor.capture.Explanation} puts it in words.
 */
@NullMarked
package org.divmon.internal.monitor.capture;

import org.jspecify.annotations.NullMarked;
