// What the page knows of one rig. Ages are measured by the monitor up to the moment that it relays
// a message and by the browser from then on, so no two clocks are ever compared.

export const LOST_AFTER_MILLIS = 5000;
export const TREND_MILLIS = 60000;
const MOST_LISTED = 50;
const SEVERITY = { ok: 0, inconclusive: 1, unknown: 2, a_only: 3, b_only: 3, both: 4 };

export class Rig {
  /** The newest payload of each topic, with the time of its arrival (null if unknown). */
  #latest = {};
  #alarms = [];
  #revision = 0;

  /** The set and id of the latest demands, newest first. */
  #demandKeys = [];

  /** The `values` messages of the last minute, oldest first, each with the time of its arrival. */
  trend = [];

  constructor(name, signals = []) {
    this.name = name;
    this.signals = signals;
  }

  /** The rig as `snapshot` left it. */
  static restored({ name, signals, latest, alarms, trend }) {
    const rig = new Rig(name, signals);
    rig.#latest = latest;
    rig.#alarms = alarms;
    rig.trend = trend;
    return rig;
  }

  snapshot() {
    const { name, signals, trend } = this;
    return { name, signals, latest: this.#latest, alarms: this.#alarms, trend };
  }

  accept(topic, payload, ageMillis) {
    if (topic === 'alarm') {
      this.#listAlarms([payload]);
      return;
    }
    if (topic === 'demand' && !this.#replacesLastDemand(payload)) return;
    const held = { payload, arrival: ageMillis == null ? null : Date.now() - ageMillis };
    this.#latest[topic] = held;
    if (topic === 'values')
      this.trend = [...this.trend.filter((old) => held.arrival - old.arrival < TREND_MILLIS), held];
    if (topic === 'history') this.#listAlarms(payload.alarms.toReversed());
    if (topic === 'history' || topic === 'estimate') this.#revision++;
  }

  /** Changes whenever the estimate or the history does. */
  get revision() {
    return this.#revision;
  }

  get estimate() {
    return this.#latest.estimate?.payload;
  }

  get lastDemand() {
    const demand = this.#latest.demand?.payload;
    return demand?.set === this.estimate?.set?.id ? demand : undefined;
  }

  /** The latest that were raised, newest first. */
  get alarms() {
    return this.#alarms;
  }

  get activeAlarms() {
    return this.#latest['active-alarms']?.payload;
  }

  /** Both channels' present readings; undefined once they are old. */
  get values() {
    const held = this.#latest.values;
    return held && Date.now() - held.arrival <= LOST_AFTER_MILLIS ? held.payload : undefined;
  }

  /** A node's last status and its age, which is null if unknown; undefined if it has none. */
  status(node) {
    const held = this.#latest[`${node}/status`];
    if (!held) return undefined;
    const ageMillis = held.arrival == null ? null : Math.max(0, Date.now() - held.arrival);
    return { fields: held.payload, ageMillis };
  }

  /** The points of the history and then the estimate, as `{demands, a, b, system}`. */
  get points() {
    const demands = this.estimate?.counts.demands;
    if (!demands) return [];
    const history = this.#latest.history?.payload;
    const earlier = history?.set === this.estimate.set?.id ? history.counts.demands : [];
    const band = ({ lower, mean, upper }, i) => ({
      lower: lower[i],
      mean: mean[i],
      upper: upper[i],
    });
    const point = (n, i) => ({
      demands: n,
      a: band(history.pfd.a, i),
      b: band(history.pfd.b, i),
      system: band(history.pfd.system, i),
    });
    return [
      ...earlier.map(point).filter((each) => each.demands < demands),
      { demands, ...this.estimate.pfd },
    ];
  }

  /**
   * A demand may come again under its id, as a repeat or a revision. That does not make it the last
   * demand again, and never makes it milder.
   */
  #replacesLastDemand({ set, id, outcome }) {
    const key = `${set} ${id}`;
    const index = this.#demandKeys.indexOf(key);
    if (index < 0) {
      this.#demandKeys = [key, ...this.#demandKeys].slice(0, MOST_LISTED);
      return true;
    }
    return index === 0 && SEVERITY[outcome] >= SEVERITY[this.#latest.demand.payload.outcome];
  }

  /** Takes payloads oldest first. One may come both by itself and in the history. */
  #listAlarms(payloads) {
    const listed = this.#alarms;
    for (const payload of payloads) {
      if (!listed.some((each) => each.id === payload.id && each.set === payload.set))
        listed.unshift(payload);
    }
    listed.sort((one, other) => Date.parse(other.timestamp) - Date.parse(one.timestamp));
    listed.splice(MOST_LISTED);
  }
}
