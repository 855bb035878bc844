package org.divmon.internal.testrig.simulation;

/** A condition that is true or false in each tick of a simulation. */
enum Fact {
  // What the scenario decides.
  MARKER,
  PERMIT,
  DOUBT,
  RESET,
  A_KEY,
  B_KEY,
  A_DOWN,
  B_DOWN,
  VOTER_DOWN,
  A_FROZEN,
  B_FROZEN,
  VOTER_FROZEN,
  A_BAD_READING,
  B_BAD_READING,
  A_READS_HIGH,
  B_READS_HIGH,
  WELDED,
  COIL_CUT,
  MONITOR_DOWN,
  BROKER_DOWN,
  BAD_NETWORK,
  DISK_FULL,
  CLOCKS_WRONG,

  // What was on the wires.
  A_SCANNED,
  B_SCANNED,
  A_CLEAR,
  B_CLEAR,
  A_VALID,
  B_VALID,
  A_PULSE,
  B_PULSE,
  VOTER_SCANNED,
  VOTER_BOOTED,
  COIL,
  WATCHDOG,
  RELAY_CLOSED,
  PLANT_POWERED,

  // What the safety rules derive from the wires.
  A_MASKED,
  B_MASKED,
  A_SILENT,
  B_SILENT,

  /** From each event of the voter that the journal lacks, to its next event. */
  UNREPORTED,

  /** The journal has an event of the voter from this tick. */
  VOTER_REPORTED,
  /** The journal has an event of the plant from this tick. */
  PLANT_REPORTED;

  /** The facts about one channel. */
  enum Of {
    A(
        A_KEY,
        A_DOWN,
        A_FROZEN,
        A_BAD_READING,
        A_READS_HIGH,
        A_SCANNED,
        A_CLEAR,
        A_VALID,
        A_PULSE,
        A_MASKED,
        A_SILENT),
    B(
        B_KEY,
        B_DOWN,
        B_FROZEN,
        B_BAD_READING,
        B_READS_HIGH,
        B_SCANNED,
        B_CLEAR,
        B_VALID,
        B_PULSE,
        B_MASKED,
        B_SILENT);

    final Fact key;
    final Fact down;
    final Fact frozen;
    final Fact badReading;
    final Fact readsHigh;
    final Fact scanned;
    final Fact clear;
    final Fact valid;
    final Fact pulse;
    final Fact masked;
    final Fact silent;

    Of(Fact... facts) {
      key = facts[0];
      down = facts[1];
      frozen = facts[2];
      badReading = facts[3];
      readsHigh = facts[4];
      scanned = facts[5];
      clear = facts[6];
      valid = facts[7];
      pulse = facts[8];
      masked = facts[9];
      silent = facts[10];
    }

    Of other() {
      return this == A ? B : A;
    }
  }
}
