// The results for each class of demands.

import { byId, empty, html, show } from './dom.js';
import { count, nearest, percent, up } from './figures.js';

const figure = (limit) => html('span.figure', up(limit));

export function showClasses(estimate) {
  const classes = Object.entries(estimate?.classes ?? {});
  if (classes.length === 0) {
    show(byId('classes'), empty(estimate ? 'No demand has had a class yet.' : 'No data yet.'));
    return;
  }
  const { operational, covariance } = estimate;
  const upper = `${percent(estimate.confidence)} upper`;
  const headings = [
    'Class',
    'Demands',
    'Only A failed',
    'Only B failed',
    'System failed',
    `System, ${upper}`,
  ];
  if (operational) headings.push('Operational weight');
  const failures = (number) => html(number > 0 ? 'td.seen' : 'td.none', count(number));
  const row = ([name, { counts, disputed, pfd, weight }]) =>
    html(
      'tr',
      html('th', { scope: 'row' }, disputed > 0 ? `${name} (and ${count(disputed)} disputed)` : name),
      html('td', count(counts.demands)),
      [counts.a_only, counts.b_only, counts.both].map(failures),
      counts.demands === 0 ? html('td.none', 'no demands') : html('td', up(pfd.system.upper)),
      operational && html('td', nearest(weight)),
    );
  show(
    byId('classes'),
    html(
      'div.scrolls',
      { tabindex: 0 },
      html(
        'table.rows',
        html(
          'thead',
          html(
            'tr',
            headings.map((text) => html('th', { scope: 'col' }, text)),
          ),
        ),
        html('tbody', classes.map(row)),
      ),
    ),
    html(
      'p.note',
      'Each class by itself, under the default prior. ',
      covariance?.claim_limit > 0 && ['Claim limit ', figure(covariance.claim_limit), '. '],
      operational && [
        `System under the operational profile: ${upper} `,
        figure(operational.system.upper),
        '.',
      ],
    ),
  );
}
