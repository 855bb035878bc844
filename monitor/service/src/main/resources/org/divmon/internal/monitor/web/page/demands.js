// The journal's demands, a page at a time, with the plot of the chosen one.

import { byId, empty, html, show } from './dom.js';
import { clockTime, count } from './figures.js';

const REFRESH_MILLIS = 1500;
const LISTS = {
  all: ['All', 'No demand yet.'],
  failed: ['Failed or open', 'No demand has failed, and none is disputed or unknown.'],
  disagreements: [
    'Disagreements',
    'None yet. Two channels that both miss a demand also agree, so this alone proves nothing.',
  ],
};

export class DemandsPanel {
  #rig;
  #set;
  #live = false;
  #list = 'all';

  /** Where each older page that was turned to begins. */
  #cursors = [];
  #page;

  /** While one is chosen the list is not updated, so that it does not move as it is being read. */
  #chosen;
  #detail;

  /** Counts requests, so that the answer to an outdated one is dropped. */
  #request = 0;
  #timer;

  constructor() {
    const actions = {
      list: (list) => this.#start(list),
      row: (index) => (this.#chosen = this.#page.rows[index]),
      older: () => this.#turn([...this.#cursors, this.#page.older]),
      newer: () => this.#turn(this.#cursors.slice(0, -1)),
      resume: () => this.#turn([]),
    };
    byId('demands-panel').addEventListener('click', (event) => {
      const button = event.target.closest('button');
      if (!button) return;
      actions[button.name](button.value);
      this.#refresh();
    });
  }

  /** @param live whether the monitor answers, so that it can be asked */
  show(rig, live) {
    const set = rig.estimate?.set?.id;
    const changed = rig.name !== this.#rig?.name || set !== this.#set;
    const woke = live && !this.#live;
    this.#rig = rig;
    this.#set = set;
    this.#live = live;
    if (changed) this.#start(this.#list);
    if (changed || woke) this.#refresh();
    else this.#draw();
  }

  #start(list) {
    this.#list = list;
    this.#turn([]);
    this.#page = undefined;
    this.#detail = undefined;
  }

  #turn(cursors) {
    this.#cursors = cursors;
    this.#chosen = undefined;
  }

  async #refresh() {
    const request = ++this.#request;
    clearTimeout(this.#timer);
    this.#draw();
    if (!this.#live || !this.#set) return;
    try {
      const before = this.#cursors.at(-1) ?? '';
      const page = this.#chosen
        ? this.#page
        : await this.#get('demands.json', { list: this.#list, before });
      const row = this.#chosen ?? page.rows.find(({ tone }) => tone !== 'good') ?? page.rows[0];
      const detail = row && (await this.#get('demand.json', { kind: row.kind, id: row.id }));
      if (request !== this.#request) return;
      this.#page = page;
      this.#detail = detail;
    } catch {
      // The top of the page says when the monitor does not answer.
    }
    if (request !== this.#request) return;
    this.#draw();
    this.#timer = setTimeout(() => this.#refresh(), REFRESH_MILLIS);
  }

  async #get(path, parameters) {
    const reply = await fetch(this.#url(path, parameters));
    if (reply.status !== 200) throw new Error(reply.statusText);
    return reply.json();
  }

  #url(path, parameters) {
    return `${path}?${new URLSearchParams({ rig: this.#rig.name, set: this.#set, ...parameters })}`;
  }

  #draw() {
    const tab = ([list, [name]]) =>
      button('list', name, { value: list, 'aria-pressed': list === this.#list });
    const rows = this.#page?.rows ?? [];
    show(byId('demand-lists'), Object.entries(LISTS).map(tab));
    show(
      byId('downloads'),
      this.#set && [
        link(this.#url('report.html'), 'Download the report'),
        link(this.#url('demands.csv'), 'All demands as CSV'),
      ],
    );
    show(
      byId('demand-list'),
      rows.length === 0
        ? empty(this.#whyEmpty())
        : html(
            'ul.scrolls',
            rows.map((row, index) => item(row, index, this.#isShown(row))),
          ),
      html(
        'p.paging',
        this.#cursors.length > 0 && button('newer', 'Newer'),
        this.#page?.older != null && button('older', 'Older'),
        this.#cursors.length > 0 && html('span', `Page ${count(this.#cursors.length + 1)}`),
        (this.#chosen || this.#cursors.length > 0) && button('resume', 'List held: resume'),
      ),
    );
    show(byId('demand'), this.#detail && this.#described(this.#detail));
  }

  #whyEmpty() {
    if (this.#page || (this.#rig.estimate && !this.#set)) return LISTS[this.#list][1];
    return this.#set && !this.#live ? 'The list needs the monitor.' : 'No data yet.';
  }

  #isShown({ kind, id }) {
    const shown = this.#chosen ?? this.#detail?.row;
    return shown?.kind === kind && shown.id === id;
  }

  #described({ row, sentences, plotted, scans }) {
    const { kind, id } = row;
    // The plot is asked for again when more readings are stored, or the outcome is revised.
    const state = `${scans} ${row.outcome}`;
    const width = Math.round(byId('demand').clientWidth);
    return [
      html('h3', `${row.outcome}, at ${clockTime(row.timestamp)}`),
      sentences.map((sentence) => html('p', sentence)),
      plotted &&
        width > 0 &&
        html('img', {
          src: this.#url('demand.svg', { kind, id, width, state }),
          alt: `Plot of the readings and answers: ${row.outcome}`,
        }),
      html(
        'p.note',
        `Id ${id}. `,
        scans > 0 && link(this.#url('demand.csv', { kind, id }), 'These readings as CSV'),
      ),
    ];
  }
}

const button = (name, text, more) => html('button', { type: 'button', name, ...more }, text);
const link = (href, text) => html('a', { href, download: '' }, text);

function item(row, index, shown) {
  return html(
    `li.${row.tone}`,
    html(
      'button',
      { type: 'button', name: 'row', value: index, 'aria-pressed': shown },
      html('time', { datetime: row.timestamp }, clockTime(row.timestamp)),
      html('strong', row.outcome),
      html('span', row.function),
    ),
  );
}
