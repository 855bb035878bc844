/** Influences that act on the development of both channels, and the gain from decoupling them. */
@NullMarked
package org.divmon.model.influences;

import org.jspecify.annotations.NullMarked;
