// One account's ordered key-value store in IndexedDB, shared by all its tabs.

/** @typedef {{from: string, until: string, value?: Uint8Array}} Span */

const storeName = "records";

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {Span} span */
const rangeOf = ({ from, until }) => IDBKeyRange.bound(from, until, false, true);

export class Storage {
  /** @type {Promise<IDBDatabase> | undefined} */
  #connection;
  #name;
  #tabs;
  #heard;
  /** After a sign-out, a write still on its way must not make the database again. */
  #wiped = false;

  /**
   * @param {string} account
   * @param {(news: string) => void} heard is told "written" or "wiped" when someone else has changed the store
   */
  constructor(account, heard) {
    this.#name = `gradebook:${account}`;
    this.#heard = heard;
    this.#tabs = new BroadcastChannel(this.#name);
    this.#tabs.onmessage = (event) => {
      this.#wiped ||= event.data === "wiped";
      heard(event.data);
    };
  }

  async #open() {
    const request = indexedDB.open(this.#name, 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore(storeName);
      this.#heard("written"); // if the browser has erased it, the client fills it again
    };
    const database = await answerTo(request);
    database.onversionchange = () => database.close();
    database.onclose = () => this.#heard("written");
    return database;
  }

  /**
   * Browsers close connections behind a page's back, so a failure is tried once more on a new one.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => T} work
   * @returns {Promise<T>} what work returned, once the transaction is on disk
   */
  async #transact(mode, work, again = true) {
    if (this.#wiped) throw new Error("signed out");
    try {
      const database = await (this.#connection ??= this.#open());
      return await new Promise((resolve, reject) => {
        const transaction = database.transaction(storeName, mode, { durability: "strict" });
        transaction.onabort = () => reject(transaction.error ?? new Error("the browser gave up on the write"));
        try {
          const result = work(transaction.objectStore(storeName));
          transaction.oncomplete = () => resolve(result);
          // A write then finishes even if this tab is frozen or closed next. A read must not be
          // committed: Chromium would call it complete before its large values had arrived.
          if (mode === "readwrite") transaction.commit();
        } catch (error) {
          reject(error);
          transaction.abort();
        }
      });
    } catch (error) {
      this.#disconnect();
      if (again) return this.#transact(mode, work, false);
      throw error;
    }
  }

  #disconnect() {
    this.#connection?.then((database) => database.close(), () => {});
    this.#connection = undefined;
  }

  /**
   * @param {Span[]} spans
   * @returns {Promise<{keys: IDBValidKey[], values: Uint8Array[]}>}
   */
  async read(spans) {
    const requests = await this.#transact("readonly", (store) => spans.filter((span) => span.from < span.until)
      .map((span) => ({ keys: store.getAllKeys(rangeOf(span)), values: store.getAll(rangeOf(span)) })));
    return { keys: requests.flatMap((r) => r.keys.result), values: requests.flatMap((r) => r.values.result) };
  }

  /** @param {Span[]} writes each stores its value under from or, having none, clears its range */
  async write(writes) {
    await this.#transact("readwrite", (store) => {
      for (const write of writes) {
        if (write.value) store.put(write.value, write.from);
        else if (write.from < write.until) store.delete(rangeOf(write));
      }
    });
    this.#tabs.postMessage("written");
  }

  async wipe() {
    this.#wiped = true;
    this.#tabs.postMessage("wiped");
    this.#disconnect();
    await answerTo(indexedDB.deleteDatabase(this.#name));
  }
}
