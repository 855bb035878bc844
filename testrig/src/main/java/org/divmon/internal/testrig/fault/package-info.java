/**
 * Faults injected at the inputs and outputs of a channel, in virtual or real time. Start with
 * {@code InjectedFault}, which lists the kinds. {@code InjectedFaults} reads them from the command
 * line and applies them to a channel.
 */
@NullMarked
package org.divmon.internal.testrig.fault;

import org.jspecify.annotations.NullMarked;
