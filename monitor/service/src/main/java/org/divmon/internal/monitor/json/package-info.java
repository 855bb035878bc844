/** The one JSON configuration behind every document and payload. */
@NullMarked
package org.divmon.internal.monitor.json;

import org.jspecify.annotations.NullMarked;
