// The latest disagreements, and the timing chart of one of them.

import { byId, empty, html, show } from './dom.js';
import { clockTime, count } from './figures.js';
import { timingChart } from './timing.js';

export class Disagreements {
  #listed = [];

  /** While one is chosen the list is not updated, so that it does not move as it is being read. */
  #chosen;

  constructor(redraw) {
    byId('disagreements').addEventListener('click', (event) => {
      const button = event.target.closest('button');
      if (button) this.#chosen = this.#listed[button.value];
      redraw();
    });
    byId('following').addEventListener('click', () => {
      this.#chosen = undefined;
      redraw();
    });
  }

  show(rig) {
    if (this.#chosen?.set !== rig.estimate?.set?.id) this.#chosen = undefined;
    if (!this.#chosen) this.#listed = rig.disagreements;
    const open = this.#chosen ?? this.#listed[0];
    const total = rig.estimate?.set?.disagreements;
    show(
      byId('following'),
      total > 0 && `${count(total)} in this set`,
      this.#chosen && html('button', { type: 'button' }, 'List held: resume'),
    );
    if (!open) {
      show(
        byId('disagreements'),
        empty(
          rig.estimate
            ? 'None yet. Two channels that both miss a demand also agree, so this alone proves nothing.'
            : 'No data yet.',
        ),
      );
      show(byId('timing'));
      return;
    }
    show(
      byId('disagreements'),
      html(
        'ul.scrolls',
        this.#listed.map((each, index) => item(each, index, each === open)),
      ),
    );
    show(
      byId('timing'),
      html('h3', `${summary(open)}, at ${clockTime(open.timestamp)}`),
      html('p.note', context(open)),
      open.timeline.length === 0
        ? empty('There is no timing: the outside rig sent only its judgement.')
        : timingChart(open.timeline, rig.deadlineMillis, byId('timing').clientWidth),
    );
  }
}

function item(disagreement, index, open) {
  return html(
    'li',
    html(
      'button',
      { type: 'button', value: index, 'aria-pressed': open },
      html('time', { datetime: disagreement.timestamp }, clockTime(disagreement.timestamp)),
      html('strong', summary(disagreement)),
      html('span', disagreement.marked ? (disagreement.function ?? 'no class') : 'unmarked'),
    ),
  );
}

const summary = ({ tripped }) =>
  tripped === 'a' ? 'A tripped, B did not' : 'B tripped, A did not';

function context({ marked, function: demandClass, tripped, causes = [], values = {} }) {
  const channel = tripped.toUpperCase();
  const reading = ([signal, value], index, all) => [
    ' ',
    html(
      'span.figure',
      `${signal} = ${value == null ? 'bad' : Number(value.toPrecision(4))}${index === all.length - 1 ? '.' : ','}`,
    ),
  ];
  const readings = Object.entries(values).map(reading);
  return [
    marked
      ? `During a demand${demandClass ? ` of class ${demandClass}` : ''}.`
      : 'No demand was marked, so no pfd changes.',
    causes.length > 0 && ` ${channel} tripped on ${causes.join(', ')}.`,
    readings.length > 0 && [` ${channel} read`, readings],
  ];
}
