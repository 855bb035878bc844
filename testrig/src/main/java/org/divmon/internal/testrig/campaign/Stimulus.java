package org.divmon.internal.testrig.campaign;

import org.divmon.internal.testrig.fault.InjectedFaults;
import org.divmon.internal.testrig.replay.ScanSamples;

/**
 * One draw from a profile: a demand if a trip falls due in it, and otherwise a near miss.
 *
 * @param profileClass the name of its {@code [profile.class.*]} table
 * @param samples the true values, which can be played once
 * @param faults those injected, with this draw's sensor errors and random numbers
 */
public record Stimulus(String profileClass, ScanSamples samples, InjectedFaults faults) {}
