// What the reader must know before any number: which rig, which evidence, and whether it is live.

import { byId, html, show, sign } from './dom.js';
import { age, count } from './figures.js';
import { LOST_AFTER_MILLIS } from './rig.js';

const SOURCES = {
  hardware: 'Hardware',
  simulated: 'Simulated wiring',
  outside: 'Outside rig, as it judged itself',
  replay: 'Replay: no real sensors or relays',
  campaign: 'Campaign: no real sensors or relays',
};

byId('rig').addEventListener('change', (event) => {
  location.search = `?rig=${encodeURIComponent(event.target.value)}`;
});

/** Why the data shown may be out of date, as `{word, reason}`; null while it is live. */
export function staleness(rig, rigs, streamState) {
  const monitor = rig.status('monitor');
  if (!monitor) {
    if (streamState === 'broken')
      return { word: 'No data', reason: 'The monitor does not answer. Trying again.' };
    if (streamState === 'open' && !rigs.includes(rig.name)) {
      return {
        word: 'No data',
        reason: `This monitor has no rig named “${rig.name}”. Choose another above.`,
      };
    }
    return { word: 'Connecting' };
  }
  const stale = (cause, ageMillis) => ({
    word: 'Stale',
    reason: `${cause} Last live data: ${ageMillis == null ? 'of unknown age' : `${age(ageMillis)} ago`}.`,
  });
  if (!monitor.fields.online) return stale('The monitor has stopped.', monitor.ageMillis);
  if (streamState === 'broken') return stale('The monitor does not answer.', monitor.ageMillis);
  if (monitor.ageMillis > LOST_AFTER_MILLIS)
    return stale('The monitor is silent.', monitor.ageMillis);
  if (monitor.fields.connected === 0) {
    const ages = ['voter', 'channel-a', 'channel-b'].map(
      (node) => rig.status(node)?.ageMillis ?? Infinity,
    );
    const least = Math.min(...ages);
    return stale('The monitor cannot reach its broker.', Number.isFinite(least) ? least : null);
  }
  return null;
}

export function showHeading(rig, rigs, stale) {
  const alarms = rig.activeAlarms?.count > 0 && count(rig.activeAlarms.count, 'alarm');
  const title = [stale?.word.toUpperCase(), alarms, rig.name, 'divmon'].filter(Boolean).join(' · ');
  if (document.title !== title) document.title = title;
  document.body.classList.toggle('is-stale', Boolean(stale?.reason));
  showChoice(rig.name, rigs);
  show(byId('evidence'), evidence(rig.estimate));
  show(
    byId('link'),
    sign(stale ? (stale.reason ? 'warning' : 'open') : 'good'),
    stale?.word ?? 'Live',
  );
  byId('stale').hidden = !stale?.reason;
  show(
    byId('stale'),
    stale?.reason && [html('strong', { role: 'alert' }, stale.word), html('span', stale.reason)],
  );
  show(
    byId('warnings'),
    warnings(rig).map((text) => html('p', sign('warning'), html('span', text))),
  );
}

function showChoice(name, rigs) {
  const names = rigs.includes(name) ? rigs : [name, ...rigs];
  const choice = byId('rig');
  if (JSON.stringify([...choice.options].map((option) => option.value)) !== JSON.stringify(names)) {
    choice.replaceChildren(...names.map((each) => html('option', { value: each }, each)));
    choice.value = name;
  }
}

function evidence(estimate) {
  const set = estimate?.set;
  if (!set) return estimate && html('span.label', 'No evidence yet');
  const witness = estimate.watched && ', witnessed by the readings';
  return [
    html('span.label', 'Evidence: ', html('strong', SOURCES[set.source] ?? set.source), witness),
    html('span.set', `set ${set.id}`),
    set.programs && programs(set.programs),
    set.faults &&
      html('span.injected', html('strong', 'Injected faults: '), estimate.faults_in_words.join('; ')),
  ];
}

function programs({ a, b, reference }) {
  const named = (role, program) =>
    html(
      'span.label.program',
      `${role}: `,
      html('strong', program?.name ?? 'built-in'),
      program && ` ${program.version || program.fingerprint.slice(0, 8)}`,
    );
  return [named('A', a), named('B', b), reference && named('Reference', reference)];
}

function warnings(rig) {
  const { estimate } = rig;
  if (!estimate) return [];
  const all = [...estimate.warnings];
  if (estimate.set?.lost_events > 0) {
    all.push(
      `The voter lost ${count(estimate.set.lost_events, 'event')}. Demands among them are not counted.`,
    );
  }
  const ignored = rig.status('monitor')?.fields.ignored;
  if (ignored > 0) {
    all.push(
      `The monitor could not read ${count(ignored, 'message')}; its log says why. Outcomes among them are unknown demands; anything else is not counted.`,
    );
  }
  return all;
}
