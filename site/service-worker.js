// Keeps the whole site for use offline. The builder puts SITE, its version and its files, above this line.
/* global SITE */

// Several sites may share one host, as on GitHub Pages.
const PREFIX = `tutor ${self.registration.scope} `;
const CACHE = PREFIX + SITE.version;
const PATIENCE_MS = 2500;

const address = (file) => new URL(file, self.registration.scope).href;
// These folders are named for their contents, so a kept copy is never out of date.
const neverChanges = (url) => SITE.fixedFolders.some((folder) => url.startsWith(address(`${folder}/`)));

async function keep(cache, url) {
  if (await cache.match(url)) return;
  const kept = neverChanges(url) && (await caches.match(url));
  const response = kept || (await fetch(url, { cache: neverChanges(url) ? "default" : "no-cache" }));
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  // Some hosts redirect page.html to page, and a browser will not open a kept redirect.
  await cache.put(url, response.redirected ? new Response(response.body, response) : response);
}

async function install() {
  const cache = await caches.open(CACHE);
  const waiting = SITE.files.map(address);
  // A few at a time, which leaves the page connections of its own.
  const lane = async () => {
    while (waiting.length) await keep(cache, waiting.shift());
  };
  await Promise.all([lane(), lane(), lane()]);
  await self.skipWaiting();
}

async function activate() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request) {
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname.replace(/\/$/, "/index.html");
  const cache = await caches.open(CACHE);
  const kept = (await cache.match(url)) ?? (await cache.match(`${url}.html`));
  if (!kept) return fetch(request);
  if (neverChanges(url) || !navigator.onLine) return kept;
  // The network comes first, so that an instructor's correction shows at once.
  const tooSlow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fetch(request).catch(() => kept), tooSlow]);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(self.registration.scope)) event.respondWith(respond(request));
});
