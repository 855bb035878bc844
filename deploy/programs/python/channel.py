#!/usr/bin/env python3
"""An example channel program for deploy/rigs/demo.toml. It needs Python 3.9 or later.

To wrap your own logic, replace the settings and the trip logic, and keep the protocol.
Numbers such as T4 are rules of docs/trip-specification.md. Python allocates memory in every
scan, so this program does not meet T20.
"""

from __future__ import annotations

import json
import os
import sys
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

NAME = "demo-python"
VERSION = "1.0"

# ---- Settings, copied from the rig file. The greeting gives the scan, ranges and bits.

MS = 1_000_000  # nanoseconds
HOLD_NS = 100 * MS  # the default of timing.hold

HIGH_PRESSURE_BAR = 10.0
HIGH_PRESSURE_HYSTERESIS_BAR = 0.2
PRESSURE_LOSS_BAR_PER_S = 20.0
PRESSURE_LOSS_WINDOW_NS = 200 * MS
LOW_FLOW_L_PER_MIN = 40.0
LOW_FLOW_DELAY_NS = 50 * MS
HIGH_TEMPERATURE_DEGC = 95.0
HIGH_TEMPERATURE_HYSTERESIS_DEGC = 1.0
HIGH_TEMPERATURE_VOTE = 2

TEMPERATURES = ("temperature-1", "temperature-2", "temperature-3")
ANALOGUE_SIGNALS = ("pressure", "flow", *TEMPERATURES)
CONTACTS = ("heater", "guard")

# ---- Trip logic. It does no input or output. A bad reading is None.

# Margins on the safe side, so that rounding never hides a value at its setpoint.
LEVEL_MARGIN_STEPS = 0.5001
RATE_MARGIN_STEPS = 1.0001


class Above:
    """A comparator that turns on at its setpoint, and off past its hysteresis (T4, T9)."""

    def __init__(self, setpoint: float, margin: float, hysteresis: float = 0.0) -> None:
        self.threshold = setpoint - margin
        self.hysteresis = hysteresis
        self.on = False

    def update(self, reading: float | None) -> bool:
        if reading is None:
            return True  # A bad reading counts as on, and leaves the state alone (T10).
        self.on = reading >= self.threshold - (self.hysteresis if self.on else 0.0)
        return self.on


class Below:
    """The mirror image of Above (T5)."""

    def __init__(self, setpoint: float, margin: float, hysteresis: float = 0.0) -> None:
        self.negated = Above(-setpoint, margin, hysteresis)

    def update(self, reading: float | None) -> bool:
        return self.negated.update(None if reading is None else -reading)


class Falls:
    """A comparator on the fall over a window, which is counted in scans, not in time (T6)."""

    def __init__(self, per_s: float, margin: float, window_ns: int, scan_ns: int) -> None:
        if scan_ns <= 0 or window_ns % scan_ns:
            raise ValueError(f"a window of {window_ns} ns is no whole number of {scan_ns} ns scans")
        self.fall = Above(per_s * window_ns / 1e9, margin)
        self.scans = window_ns // scan_ns
        self.history: deque[float] = deque(maxlen=self.scans)

    def update(self, reading: float | None) -> bool:
        # The first good reading fills the history, and the last good one replaces a bad one (T7).
        if reading is None:
            if self.history:
                self.history.append(self.history[-1])
            return self.fall.update(None)
        if not self.history:
            self.history.extend([reading] * self.scans)
        oldest = self.history[0]
        self.history.append(reading)
        return self.fall.update(oldest - reading)


class Delay:
    """On once its condition has held in every scan for the whole delay (T13)."""

    def __init__(self, delay_ns: int) -> None:
        self.delay_ns = delay_ns
        self.held_ns: int | None = None

    def update(self, condition: bool, elapsed_ns: int) -> bool:
        if not condition:
            self.held_ns = None
            return False
        self.held_ns = 0 if self.held_ns is None else self.held_ns + elapsed_ns
        return self.held_ns >= self.delay_ns


class Hold:
    """On until the hold time has passed since the last scan with a cause (T16, T17)."""

    def __init__(self, hold_ns: int) -> None:
        self.hold_ns = hold_ns
        self.left_ns = 0

    def update(self, cause: bool, elapsed_ns: int) -> bool:
        self.left_ns = self.hold_ns if cause else max(0, self.left_ns - elapsed_ns)
        return self.left_ns > 0


class Channel:
    """The demo rig's trip functions. `steps` has one converter step of each analogue signal."""

    def __init__(self, scan_ns: int, steps: Mapping[str, float]) -> None:
        margin = {name: LEVEL_MARGIN_STEPS * step for name, step in steps.items()}
        rate_margin = RATE_MARGIN_STEPS * steps["pressure"]
        self.high_pressure = Above(
            HIGH_PRESSURE_BAR, margin["pressure"], HIGH_PRESSURE_HYSTERESIS_BAR
        )
        self.pressure_loss = Falls(
            PRESSURE_LOSS_BAR_PER_S, rate_margin, PRESSURE_LOSS_WINDOW_NS, scan_ns
        )
        self.low_flow = Below(LOW_FLOW_L_PER_MIN, margin["flow"])
        self.low_flow_delay = Delay(LOW_FLOW_DELAY_NS)
        self.high_temperature = {
            name: Above(HIGH_TEMPERATURE_DEGC, margin[name], HIGH_TEMPERATURE_HYSTERESIS_DEGC)
            for name in TEMPERATURES
        }
        self.trip_hold = Hold(HOLD_NS)
        self.fault_hold = Hold(HOLD_NS)
        self.previous_ns: int | None = None

    def scan(self, now_ns: int, readings: Mapping[str, float | None]) -> tuple[bool, bool]:
        """Takes one reading of each signal in use, and returns (tripped, valid)."""
        previous_ns, self.previous_ns = self.previous_ns, now_ns
        # The clock may wrap around, so a difference is taken as a signed 64-bit number (T18).
        elapsed_ns = 0 if previous_ns is None else (now_ns - previous_ns + 2**63) % 2**64 - 2**63
        # The first scan, a clock that goes back and a bad reading are faults (T15, T18, T14).
        # A long gap is not, because replay leaves out scans that would change nothing (T19).
        faulty = previous_ns is None or elapsed_ns < 0 or None in readings.values()

        # Comparators and delays must see every scan, so none stands after an `and` or an `or`.
        high_pressure = self.high_pressure.update(readings["pressure"])
        pressure_loss = self.pressure_loss.update(readings["pressure"])
        flow_is_low = self.low_flow.update(readings["flow"])
        heater_on = readings["heater"] != 0  # A bad reading arms the function too (T10, T12).
        low_flow = self.low_flow_delay.update(heater_on and flow_is_low, elapsed_ns)
        votes = sum(self.high_temperature[name].update(readings[name]) for name in TEMPERATURES)
        high_temperature = votes >= HIGH_TEMPERATURE_VOTE
        guard_open = readings["guard"] != 1

        demand = high_pressure or pressure_loss or low_flow or high_temperature or guard_open
        tripped = self.trip_hold.update(faulty or demand, elapsed_ns)
        valid = not self.fault_hold.update(faulty, elapsed_ns)
        return tripped, valid


# ---- Protocol. Each request is one line, and its answer begins with the request's first word.


@dataclass(frozen=True)
class Signal:
    """A signal's place among a scan's readings, and its converter. The defaults are a contact's."""

    index: int
    low: float = 0.0
    step: float = 1.0
    top_count: int = 1

    def read(self, words: list[str]) -> float | None:
        """Undoes the rounding of a printed count (T1). An impossible count is bad (T3)."""
        if words[self.index] == "bad":
            return None
        count = (float(words[self.index]) - self.low) / self.step
        if not -0.5 < count < self.top_count + 0.5:
            return None
        return self.low + round(count) * self.step


class Rig:
    """What the greeting says of the rig. `signals` has only those that the trip logic uses."""

    def __init__(self, greeting: str) -> None:
        if greeting.split()[:2] != ["divmon", "1"]:
            raise ValueError(f'the first line must begin "divmon 1", but is {greeting!r}')
        rig = json.loads(greeting.split(maxsplit=2)[-1])
        names = [signal["name"] for signal in rig["signals"]]
        for name in ANALOGUE_SIGNALS + CONTACTS:
            if name not in names:
                raise ValueError(f'the rig has no signal "{name}"; it has {", ".join(names)}')
        self.scan_ns: int = rig["scan_ns"]
        self.signal_count = len(names)
        self.signals = {name: Signal(names.index(name)) for name in CONTACTS}
        for name in ANALOGUE_SIGNALS:
            index = names.index(name)
            signal = rig["signals"][index]
            if "range" not in signal or "bits" not in signal:
                raise ValueError(f'signal "{name}" must be analogue, with a range and bits')
            low, high = signal["range"]
            top_count = 2 ** signal["bits"] - 1
            self.signals[name] = Signal(index, low, (high - low) / top_count, top_count)

    def new_channel(self) -> Channel:
        return Channel(self.scan_ns, {name: self.signals[name].step for name in ANALOGUE_SIGNALS})

    def readings(self, words: list[str]) -> dict[str, float | None]:
        if len(words) != self.signal_count:
            raise ValueError(f"a scan needs {self.signal_count} readings, but has {len(words)}")
        return {name: signal.read(words) for name, signal in self.signals.items()}


def read_requests() -> Iterator[str]:
    """Yields each line of input, and flushes the answers before it waits for more.

    One read takes all the input that is waiting. So requests that were sent ahead share a
    flush, and a single request is answered at once.
    """
    unfinished = b""
    while waiting := os.read(sys.stdin.fileno(), 1 << 20):
        *lines, unfinished = (unfinished + waiting).split(b"\n")
        for line in lines:
            yield line.decode()
        sys.stdout.flush()
    if unfinished:
        yield unfinished.decode()


def serve(requests: Iterator[str]) -> None:
    greeting = next(requests, None)
    if greeting is None:
        return
    rig = Rig(greeting)
    channel = rig.new_channel()
    print("divmon", NAME, VERSION)
    for request in requests:
        first, *words = request.strip().split(" ")
        if first == "reset":
            channel = rig.new_channel()
            print("reset")
        else:
            tripped, valid = channel.scan(int(first), rig.readings(words))
            print(f"{first} {tripped:d}" + ("" if valid else " 0"))


if __name__ == "__main__":
    # PYTHONUNBUFFERED would otherwise make a system call of every answer.
    sys.stdout = open(sys.stdout.fileno(), "w", encoding="utf-8", closefd=False)
    try:
        serve(read_requests())
    except ValueError as error:
        sys.exit(f"{NAME}: {error}")
