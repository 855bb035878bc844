// A service worker that answers from the copy made by storage.js, and only if the monitor does not.

self.addEventListener('install', () => self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.mode === 'navigate' || /\.(js|css|svg)$/.test(request.url)) {
    event.respondWith(fromMonitor(request).catch(() => fromCopy(request)));
  }
});

async function fromMonitor(request) {
  const reply = await fetch(request);
  if (request.mode === 'navigate' && reply.ok && !reply.headers.has('Divmon')) {
    // Another program has taken over this port.
    await self.registration.unregister();
  }
  return reply;
}

async function fromCopy(request) {
  if (request.method === 'HEAD') return new Response(null, { status: 204 });
  return (await caches.match(request, { ignoreSearch: true })) ?? Response.error();
}
