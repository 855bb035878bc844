// The stream of one rig's MQTT messages, relayed by the monitor as server-sent events.

const RETRY_MILLIS = 1500;

/** The monitor sends something every second, so a longer silence means a broken connection. */
const DEAD_AFTER_MILLIS = 8000;

export class MessageStream {
  #url;
  #listener;
  #source;
  #timer;

  /** "connecting" until the first answer or failure, then "open" or "broken". */
  state = 'connecting';

  /** @param listener has `hello({rigs, rig, signals})`, `messages(batch)` and `broken()` */
  constructor(rigName, listener) {
    this.#url = rigName == null ? 'events' : `events?rig=${encodeURIComponent(rigName)}`;
    this.#listener = listener;
    // A browser allows a host only six connections, so a hidden tab closes its connection.
    document.addEventListener('visibilitychange', () => {
      this.#close();
      this.state = 'connecting';
      if (!document.hidden) this.#connect();
    });
    this.#connect();
  }

  async #connect() {
    this.#restartSilenceTimer();
    const attempt = this.#timer;
    // Probe first. If the monitor is away, offline.js answers this with 204, whereas each refused
    // EventSource would log an error in the console.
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
      this.#restartSilenceTimer();
      this.#listener.messages(JSON.parse(event.data));
    });
    this.#source.addEventListener('error', () => this.#retry());
  }

  #restartSilenceTimer() {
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
