// Keeps one whole release in a cache, so that the app opens with no network and
// never mixes old and new files. The server fills in the version and the list.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const version = "{{version}}";
const files = ["{{files}}"];
const cacheName = `gradebook-${version}`;
const serversOwn = /^\/(api\/|office(\/|$)|(mail|family)\/|healthz$|metrics$)/;

/** Fails unless every file is this release's: a captive portal answers 200 too. */
async function cacheRelease() {
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(async (file) => {
    const response = await fetch(file);
    if (!response.ok || response.headers.get("Gradebook-Version") !== version) {
      throw new Error(`${file} is not from release ${version}`);
    }
    await cache.put(file, response);
  }));
}

async function takeOver() {
  for (const name of await caches.keys()) {
    if (name.startsWith("gradebook-") && name !== cacheName) await caches.delete(name);
  }
  await worker.clients.claim();
}

/**
 * @param {string} file
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function fromCache(file, request) {
  return (await caches.match(file, { cacheName, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(cacheRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));

// A new release waits until a person accepts it or every tab has closed.
worker.addEventListener("message", (event) => {
  if (event.data === "take-over") void worker.skipWaiting();
});

worker.addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  if (event.request.method !== "GET" || serversOwn.test(pathname)) return;
  if (files.includes(pathname)) event.respondWith(fromCache(pathname, event.request));
  else if (event.request.mode === "navigate") event.respondWith(fromCache("/", event.request));
});
