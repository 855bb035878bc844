package org.divmon.inference;

import java.util.OptionalDouble;

/** What is believed about both channels and the system, after some demands. */
public interface Posterior {
  Pfd a();

  Pfd b();

  Pfd system();

  /** The probability that the channels share no fault, for a prior that models faults. */
  default OptionalDouble perfect() {
    return OptionalDouble.empty();
  }

  /** The standard error of the system's mean as a share of it, if it was found by sampling. */
  default OptionalDouble samplingError() {
    return OptionalDouble.empty();
  }
}
