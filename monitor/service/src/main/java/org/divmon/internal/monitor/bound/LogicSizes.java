package org.divmon.internal.monitor.bound;

/** The least and the most of a rig's trip logic that a demand can need, by two measures. */
public record LogicSizes(int leastIo, int mostIo, int leastCoils, int mostCoils) {}
