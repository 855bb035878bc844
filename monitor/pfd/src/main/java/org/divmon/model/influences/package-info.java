/**
 * Influences that act on the development of both channels, and the gain from decoupling them. Start
 * with {@code CommonInfluences}.
 */
@NullMarked
package org.divmon.model.influences;

import org.jspecify.annotations.NullMarked;
