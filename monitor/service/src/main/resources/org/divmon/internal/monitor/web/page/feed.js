// The stream of one rig's MQTT messages, relayed by the monitor as server-sent events.

const RETRY_MILLIS = 1500;

/** The monitor sends something every second, so a longer silence is a connection that has died. */
const DEAD_AFTER_MILLIS = 8000;

export class Feed {
  #url;
  #listener;
  #source;
  #timer;

  /** "connecting" until the first answer or failure, then "open" or "broken". */
  state = 'connecting';

  /** @param listener has `hello({rigs, rig})`, `messages(batch)` and `broken()` */
  constructor(rigName, listener) {
    this.#url = rigName == null ? 'events' : `events?rig=${encodeURIComponent(rigName)}`;
    this.#listener = listener;
    // A browser allows a host only six connections, so a hidden tab gives its own up.
    document.addEventListener('visibilitychange', () => {
      this.#close();
      this.state = 'connecting';
      if (!document.hidden) this.#connect();
    });
    this.#connect();
  }

  async #connect() {
    this.#expectLife();
    const attempt = this.#timer;
    // See offline.js: this fails quietly, where a refused EventSource would fill the console.
    const reachable = await fetch('icon.svg', { method: 'HEAD' }).then(
      (reply) => reply.status === 200,
      () => false,
    );
    if (attempt !== this.#timer) return;
    if (!reachable) {
      this.#retry();
      return;
    }
    this.#source = new EventSource(this.#url);
    this.#source.addEventListener('hello', (event) => this.#listener.hello(JSON.parse(event.data)));
    this.#source.addEventListener('messages', (event) => {
      this.state = 'open';
      this.#expectLife();
      this.#listener.messages(JSON.parse(event.data));
    });
    this.#source.addEventListener('error', () => this.#retry());
  }

  #expectLife() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#retry(), DEAD_AFTER_MILLIS);
  }

  #retry() {
    this.#close();
    this.state = 'broken';
    this.#timer = setTimeout(() => this.#connect(), RETRY_MILLIS);
    this.#listener.broken();
  }

  #close() {
    this.#source?.close();
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
