// Fetches and starts the client, showing progress, and installs the service worker.

import * as device from "./device.js";
import * as host from "./host.js";
import * as page from "./page.js";
import { Storage } from "./storage.js";

/** @typedef {new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} GoRuntime */

/** @returns {Promise<Response>} the client, counted on the progress bar as it arrives */
async function fetchClient() {
  const { client = "", clientBytes } = document.body.dataset;
  const response = await fetch(client);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  // The browser reuses its compiled code only for an untouched response.
  if (navigator.serviceWorker?.controller) return response;
  const bar = /** @type {HTMLProgressElement} */ (document.getElementById("loading"));
  return new Response(response.body.pipeThrough(new TransformStream({
    transform(chunk, stream) {
      bar.value += chunk.length / Number(clientBytes);
      stream.enqueue(chunk);
    },
  })), { headers: { "Content-Type": "application/wasm" } });
}

/** @param {string} message */
function fail(message) {
  const notice = Object.assign(document.createElement("main"), { className: "splash", role: "alert", textContent: message });
  document.getElementById("app")?.replaceChildren(notice);
}

/** Has the browser start its storage while the client compiles. */
async function wakeStorage() {
  await indexedDB.databases();
}

async function start() {
  Object.assign(globalThis, { gradebookHost: { ...device, ...host, ...page, Storage } });
  wakeStorage().catch(() => {}); // the client reports a failure of its own
  const go = new (/** @type {GoRuntime} */ (Reflect.get(globalThis, "Go")))();
  const { instance } = await WebAssembly.instantiateStreaming(fetchClient(), go.importObject);
  const running = go.run(instance);
  // Only now, so that the worker finds the client in the browser's cache, and the client can be told of releases.
  device.watchReleases().catch(() => {}); // the app still works online
  await running;
  fail("Gradebook has stopped. Reload the page to go on: everything that was shown as kept is safe.");
}

start().catch((error) => fail(`Gradebook could not start (${error.message}). Check the connection and reload.`));
