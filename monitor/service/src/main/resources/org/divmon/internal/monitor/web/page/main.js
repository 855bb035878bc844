// Joins the feed, what is known of the rig, and the panels.

import { showAlarms } from './alarms.js';
import { showClasses } from './classes.js';
import { Disagreements } from './disagreements.js';
import { Feed } from './feed.js';
import { showHeading, staleness } from './heading.js';
import { keep, keepPage, kept } from './keeping.js';
import { showMimic } from './mimic.js';
import { showOutcomes } from './outcomes.js';
import { PfdPanel } from './pfd.js';
import { Rig } from './rig.js';
import { showVerdicts } from './verdicts.js';

const TICK_MILLIS = 500;
const KEEP_MILLIS = 2000;

const wanted = new URLSearchParams(location.search).get('rig');
const pfd = new PfdPanel();
const disagreements = new Disagreements(draw);
let rigs = [];
let rig = new Rig(wanted ?? '');
let drawn = {};

const feed = new Feed(wanted, {
  hello(greeting) {
    rigs = greeting.rigs;
    rig = new Rig(greeting.rig);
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
  const stale = staleness(rig, rigs, feed.state);
  showHeading(rig, rigs, stale);
  showMimic(rig, stale);
  showOutcomes(rig);
  showAlarms(rig);
  disagreements.show(rig);
  if (drawn.rig !== rig || drawn.revision !== rig.revision) {
    drawn = { rig, revision: rig.revision };
    showVerdicts(rig.estimate);
    showClasses(rig.estimate);
    pfd.show(rig.estimate, rig.points);
  }
}

setInterval(draw, TICK_MILLIS);
setInterval(() => feed.state === 'open' && rig.estimate && keep(rigs, rig), KEEP_MILLIS);
draw();
