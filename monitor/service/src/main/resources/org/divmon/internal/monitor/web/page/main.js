// Start here. Passes the monitor's messages to the rig's state, and draws the panels from that.

import { showAlarms } from './alarms.js';
import { showClasses } from './classes.js';
import { DemandsPanel } from './demands.js';
import { MessageStream } from './stream.js';
import { showHeading, staleness } from './heading.js';
import { keep, keepPage, kept } from './storage.js';
import { showMimic } from './mimic.js';
import { showOutcomes } from './outcomes.js';
import { PfdPanel } from './pfd.js';
import { Rig } from './rig.js';
import { showValues } from './values.js';
import { showVerdicts } from './verdicts.js';

const TICK_MILLIS = 500;
const KEEP_MILLIS = 2000;

const wanted = new URLSearchParams(location.search).get('rig');
const pfd = new PfdPanel();
const demands = new DemandsPanel();
let rigs = [];
let rig = new Rig(wanted ?? '');
let drawn = {};

const stream = new MessageStream(wanted, {
  hello(greeting) {
    rigs = greeting.rigs;
    rig = new Rig(greeting.rig, greeting.signals);
    keepPage();
  },
  messages(batch) {
    for (const message of batch)
      rig.accept(message.topic, JSON.parse(message.payload), message.age_millis);
    draw();
  },
  broken() {
    if (rig.estimate) keep(rigs, rig);
    else ({ rigs, rig } = kept(wanted) ?? { rigs, rig });
    draw();
  },
});

function draw() {
  const stale = staleness(rig, rigs, stream.state);
  showHeading(rig, rigs, stale);
  showMimic(rig, stale);
  showOutcomes(rig);
  showAlarms(rig, stale);
  showValues(rig, stale);
  demands.show(rig, stream.state === 'open' && Boolean(rig.status('monitor')?.fields.online));
  if (drawn.rig !== rig || drawn.revision !== rig.revision) {
    drawn = { rig, revision: rig.revision };
    showVerdicts(rig.estimate);
    showClasses(rig.estimate);
    pfd.show(rig.estimate, rig.points);
  }
}

setInterval(draw, TICK_MILLIS);
setInterval(() => stream.state === 'open' && rig.estimate && keep(rigs, rig), KEEP_MILLIS);
draw();
