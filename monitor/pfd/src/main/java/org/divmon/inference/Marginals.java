package org.divmon.inference;

/** A posterior that is no more than its three pfds. */
record Marginals(Pfd a, Pfd b, Pfd system) implements Posterior {}
