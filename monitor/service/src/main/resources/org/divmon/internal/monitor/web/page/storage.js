// Keeps the page and the last data in the browser, so that a dashboard that is opened after the
// monitor has stopped shows them as stale. A browser may refuse either; the live page needs neither.

import { Rig } from './rig.js';

const KEY = 'divmon-last-seen-2';

export async function keepPage() {
  try {
    await navigator.serviceWorker.register('offline.js');
    const loaded = performance.getEntriesByType('resource').map((entry) => entry.name);
    const files = loaded.filter((url) => /\.(js|css)$/.test(url));
    const cache = await caches.open('divmon');
    await cache.addAll([...new Set(['./', 'icon.svg', ...files])]);
  } catch {
    // Service workers exist only on localhost and over HTTPS.
  }
}

export function keep(rigs, rig) {
  try {
    localStorage.setItem(KEY, JSON.stringify({ rigs, rig: rig.snapshot() }));
  } catch {
    // Storage is full or forbidden.
  }
}

/** What was last kept, if it is of this rig or no rig is named. */
export function kept(rigName) {
  try {
    const { rigs, rig } = JSON.parse(localStorage.getItem(KEY));
    return rigName == null || rigName === rig.name ? { rigs, rig: Rig.restored(rig) } : undefined;
  } catch {
    return undefined;
  }
}
