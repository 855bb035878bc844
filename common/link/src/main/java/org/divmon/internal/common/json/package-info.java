/** Writes all of divmon's JSON. Start at {@code Json}. To read JSON, use {@code link.Payload}. */
@NullMarked
package org.divmon.internal.common.json;

import org.jspecify.annotations.NullMarked;
