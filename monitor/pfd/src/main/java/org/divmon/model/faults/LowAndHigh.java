package org.divmon.model.faults;

/** Two values between which the true one lies. */
record LowAndHigh(double low, double high) {
  static LowAndHigh exactly(double value) {
    return new LowAndHigh(value, value);
  }
}
