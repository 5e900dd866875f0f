// The reader's language: its catalog of messages, and Intl's ways with numbers, dates and names.

/** The language that the catalog is in. */
const language = "en";

/** The pseudo-language leaves no plain letter or digit in what it says, so that text which bypasses it stands out. */
const pseudo = new URLSearchParams(location.search).get("lang") === "en-XA";

/** @type {Map<string, string>} */
let catalog = new Map();

/** Regional ways, such as 4 Mar or Mar 4, follow the browser's own setting for the language. */
const locale = navigator.languages.find((tag) => isValid(tag) && tag.split("-")[0] === language) ?? language;

/** @param {string} tag */
function isValid(tag) {
  try {
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false; // as for "en-US@posix"
  }
}

/** Fetches the catalog. Without it, each message is its key, so English opens without waiting for one. */
export async function loadCatalog() {
  if (language === "en" && !pseudo) return;
  const response = await fetch(new URL(`../locales/${language}.json`, import.meta.url));
  /** @type {[string, string][]} */
  const entries = Object.entries(await response.json());
  catalog = new Map(pseudo ? entries.map(([key, wording]) => [key, accented(wording)]) : entries);
}

/** @param {string} text whose placeholders are left alone */
function accented(text) {
  const letters = "åƀçđéƒĝĥîĵķĺɱñöþǫŕšţûṽŵẋýž";
  return text.replace(/\{\{.*?\}\}|[a-z0-9]/gi, (found) => {
    if (found.length > 1) return found;
    if (found <= "9") return "⓪①②③④⑤⑥⑦⑧⑨"[Number(found)];
    const letter = letters[found.toLowerCase().charCodeAt(0) - "a".charCodeAt(0)];
    return found === found.toLowerCase() ? letter : letter.toUpperCase();
  });
}

/**
 * @param {string} key
 * @returns {string} "" if the catalog lacks it
 */
export function catalogEntry(key) {
  return catalog.get(key) ?? "";
}

/**
 * Says a message of the page's own. tools/messages lists each key that is written as say("…").
 * @param {string} key
 * @param {Record<string, string>} [args]
 */
export function say(key, args = {}) {
  return (catalogEntry(key) || key).replace(/\{\{(.*?)\}\}/g, (whole, name) => args[name] ?? whole);
}

/** @type {Map<string, unknown>} */
const made = new Map();

/**
 * Makes each Intl object once, since making one costs as much as a thousand uses.
 * @template T
 * @param {string} name
 * @param {() => T} make
 */
function once(name, make) {
  if (!made.has(name)) made.set(name, make());
  return /** @type {T} */ (made.get(name));
}

/**
 * Keeps exactly the digits that it is given. They are never grouped, as 1,000 could be taken for a decimal.
 * @param {string} decimal
 * @param {"decimal" | "unit"} style
 */
function formatDecimal(decimal, style) {
  const places = decimal.split(".")[1]?.length ?? 0;
  const options = { style, unit: "percent", useGrouping: false, minimumFractionDigits: places };
  const formatter = once(style + places, () => new Intl.NumberFormat(locale, options));
  return formatter.format(/** @type {Intl.StringNumericLiteral} */ (decimal));
}

/** @type {Record<string, Intl.DateTimeFormatOptions>} */
const dateStyles = {
  date: { dateStyle: "long" },
  day: { month: "short", day: "numeric" },
  weekday: { weekday: "short", month: "short", day: "numeric" },
  month: { year: "numeric", month: "long" },
  moment: { year: "numeric", month: "short", day: "numeric", hour: "numeric", minute: "2-digit" },
  recent: { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" },
};

/**
 * @param {string} style a message.Style, or "plural" for a count's CLDR category
 * @param {string} value
 */
export function format(style, value) {
  if (style === "plural") return once(style, () => new Intl.PluralRules(language)).select(Number(value));
  try {
    const text = formatValue(style, value);
    return pseudo ? accented(text) : text;
  } catch {
    return value; // an exception would stop the client
  }
}

/**
 * @param {string} style
 * @param {string} value
 */
function formatValue(style, value) {
  if (style === "count") return once(style, () => new Intl.NumberFormat(locale)).format(Number(value));
  if (style === "number") return formatDecimal(value, "decimal");
  if (style === "percent") return formatDecimal(value, "unit");
  // The value is local already, so it is read and written as if in UTC, where no hour is skipped.
  const formatter = once(style, () => new Intl.DateTimeFormat(locale, { ...dateStyles[style], timeZone: "UTC" }));
  return formatter.format(new Date(value.includes("T") ? `${value}Z` : value));
}

/** @param {string} items JSON */
export function formatList(items) {
  return once("list", () => new Intl.ListFormat(locale, { type: "unit", style: "short" })).format(JSON.parse(items));
}

/**
 * @param {string} list JSON: names
 * @returns {string} JSON: each one's place in alphabetical order, which names that sort alike share
 */
export function rank(list) {
  /** @type {string[]} */
  const names = JSON.parse(list);
  const { compare } = once("collator", () => new Intl.Collator(locale, { sensitivity: "accent", numeric: true }));
  const order = [...names.keys()].sort((a, b) => compare(names[a], names[b]));
  const ranks = names.map(() => 0);
  order.forEach((at, place) => {
    const before = order[place - 1];
    ranks[at] = place > 0 && compare(names[before], names[at]) === 0 ? ranks[before] : place;
  });
  return JSON.stringify(ranks);
}

/** @param {string} text */
export function decompose(text) {
  return text.normalize("NFKD");
}

/** Has the browser load its number formats while the client compiles. */
export function wakeIntl() {
  for (const style of ["plural", "count", "number", "percent"]) format(style, "1.00");
}
