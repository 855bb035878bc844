/**
 * Simulated wiring behind Pi4J's provider interfaces, shared between processes through a file, and
 * the plant's end of real or simulated wiring. Start with {@code SimulatedWires} for the first, and
 * {@code PlantPort} for the second. Each {@code Model} class imitates one converter chip.
 */
@NullMarked
package org.divmon.internal.testrig.wires;

import org.jspecify.annotations.NullMarked;
