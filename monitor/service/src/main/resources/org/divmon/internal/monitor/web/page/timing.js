// A timing chart of the marker, both trip lines and the relay, as the voter saw them.

import { svg } from './dom.js';
import { duration } from './figures.js';

const LANES = [
  { key: 'marker', name: 'Marker', high: 'due', low: 'no demand' },
  { key: 'a', name: 'A', high: 'tripped', low: 'clear' },
  { key: 'b', name: 'B', high: 'tripped', low: 'clear' },
  { key: 'relay_open', name: 'Relay', high: 'open', low: 'closed' },
];
const LEFT = 54;
const LEAD_IN = 22;
const RIGHT = 24;
const TOP = 22;
const LANE_HEIGHT = 36;
const SWING = 22;
const BOTTOM = TOP + LANES.length * LANE_HEIGHT;
const LABEL_WIDTH = 50;

/** A longer stretch with no change is cut, or a trip a minute late would hide all the rest. */
const LONGEST_STRETCH_DEADLINES = 4;

/** @param timeline the state before the start, then each change, then the state at the end */
export function timingChart(timeline, deadlineMillis, width) {
  // Time counts from the marker, as the deadline does, or else from when the channels differed.
  const due = timeline.find(
    (edge, index) => index > 0 && edge.marker && !timeline[index - 1].marker,
  );
  const [before, ...edges] = timeline.map((edge) => ({ ...edge, ms: edge.ms - (due?.ms ?? 0) }));
  const deadline = due ? deadlineMillis : null;
  const times = [...new Set([...edges.map((edge) => edge.ms), deadline ?? 0])].sort(
    (one, other) => one - other,
  );
  const { x, cuts } = timeAxis(
    times,
    LONGEST_STRETCH_DEADLINES * (deadlineMillis ?? Infinity),
    width,
  );
  return svg(
    'svg.timing',
    { width, height: BOTTOM + 22, role: 'img', 'aria-label': inWords(before, edges) },
    ticks(times, deadline, x),
    LANES.map((lane, index) => trace(lane, TOP + (index + 1) * LANE_HEIGHT - 8, before, edges, x)),
    cuts.map((at) =>
      svg(
        'path.cut',
        { d: `M${at - 5} ${BOTTOM + 5}l5 -10M${at} ${BOTTOM + 5}l5 -10` },
        svg('title', 'time cut short'),
      ),
    ),
    deadline != null && [
      svg('path.deadline', { d: `M${x(deadline)} ${TOP - 6}V${BOTTOM}` }),
      svg('text.deadline', { x: x(deadline), y: TOP - 10, 'text-anchor': 'middle' }, 'deadline'),
    ],
  );
}

function timeAxis(times, longestMillis, width) {
  const drawn = [0];
  times
    .slice(1)
    .forEach((time, index) =>
      drawn.push(drawn[index] + Math.min(time - times[index], longestMillis)),
    );
  const scale = (width - LEFT - LEAD_IN - RIGHT) / (drawn.at(-1) || 1);
  const x = (time) => Math.round(LEFT + LEAD_IN + scale * drawn[times.indexOf(time)]) + 0.5;
  const cuts = times
    .slice(1)
    .flatMap((time, index) =>
      time - times[index] > longestMillis ? (x(time) + x(times[index])) / 2 : [],
    );
  return { x, cuts };
}

function ticks(times, deadline, x) {
  const named = new Set();
  for (const time of [0, deadline ?? 0, ...times]) {
    if ([...named].every((other) => Math.abs(x(other) - x(time)) >= LABEL_WIDTH)) named.add(time);
  }
  const tick = (time) => {
    const labelled = named.has(time);
    return [
      svg('path.tick', { d: `M${x(time)} ${TOP}V${BOTTOM + (labelled ? 4 : 0)}` }),
      labelled &&
        svg(
          'text',
          { x: x(time), y: BOTTOM + 17, 'text-anchor': 'middle' },
          time === 0 ? '0' : duration(time),
        ),
    ];
  };
  return [svg('path.axis', { d: `M${LEFT} ${BOTTOM + 0.5}H${x(times.at(-1))}` }), times.map(tick)];
}

function trace(lane, base, before, edges, x) {
  const y = (edge) => base - SWING * edge[lane.key];
  const steps = edges.map((edge) => `H${x(edge.ms)}V${y(edge)}`).join('');
  const outline = `M${LEFT} ${y(before)}${steps}`;
  return svg(
    `g.lane.${lane.key}`,
    svg('path.area', { d: `${outline}V${base}H${LEFT}z` }),
    svg('path.level', { d: outline }),
    svg('text.name', { x: 0, y: base - 6 }, lane.name),
    stretches(lane, before, edges, x).map(({ from, words }) =>
      svg('text', { x: from + 6, y: base - 7 }, words),
    ),
  );
}

/** The spans of one level that are wide enough for words. */
function stretches(lane, before, edges, x) {
  const starts = [{ from: LEFT, level: before[lane.key] }];
  for (const edge of edges) {
    if (edge[lane.key] !== starts.at(-1).level)
      starts.push({ from: x(edge.ms), level: edge[lane.key], ms: edge.ms });
  }
  return starts.flatMap(({ from, level, ms }, index) => {
    const room = (starts[index + 1]?.from ?? x(edges.at(-1).ms)) - from - 8;
    const word = level ? lane.high : lane.low;
    const words = [ms ? `${word} at ${duration(ms)}` : word, word].find(
      (text) => text.length * 6 < room,
    );
    return words ? { from, words } : [];
  });
}

function inWords(before, edges) {
  const sentence = (lane) => {
    const first = edges.find((edge) => edge[lane.key]);
    if (before[lane.key]) return `${lane.name}: ${lane.high} from before.`;
    return `${lane.name}: ${first ? `${lane.high} at ${duration(first.ms)}` : `${lane.low} throughout`}.`;
  };
  return `Timing chart. ${LANES.map(sentence).join(' ')}`;
}
