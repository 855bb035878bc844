// The alarms that were raised. They are a log: the other panels say what holds now.

import { byId, empty, html, show } from './dom.js';
import { clockTime } from './figures.js';

export function showAlarms({ alarms, estimate }) {
  const item = ({ timestamp, kind, message }) =>
    html(
      kind === 'unknown_demand' ? 'li.unknown' : 'li',
      html('time', { datetime: timestamp }, clockTime(timestamp)),
      html('span', message),
    );
  show(
    byId('alarms'),
    alarms.length === 0
      ? empty(estimate ? 'No alarm has been raised.' : 'No data yet.')
      : html('ul.scrolls', { tabindex: 0 }, alarms.map(item)),
  );
}
