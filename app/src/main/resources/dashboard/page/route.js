/** The addresses of views. */
/** @import { Query, Route } from "../records.js" */

/** @returns {Route} */
export function currentRoute() {
  const [path, ...query] = location.hash.replace(/^#\/?/, "").split("?");
  return {
    path: path.split("/").filter(Boolean),
    query: Object.fromEntries(new URLSearchParams(query.join("?"))),
  };
}

/**
 * A query string, without the parameters that have no value.
 *
 * @param {Query} query
 */
export function search(query) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== undefined);
  return given.length ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString()}` : "";
}

/**
 * @param {(string | number)[]} path
 * @param {Query} query
 */
export function address(path, query = {}) {
  return `#/${path.map(encodeURIComponent).join("/")}${search(query)}`;
}

/**
 * The present address with some parameters changed; null removes one.
 *
 * @param {Query} changes
 */
export function changed(changes) {
  const route = currentRoute();
  return `#/${route.path.join("/")}${search({ ...route.query, ...changes })}`;
}

/** @param {string} target */
export function go(target) {
  location.hash = target;
}

/**
 * Writes what is shown into the address, without building the view again.
 *
 * @param {Query} changes
 */
export function remember(changes) {
  history.replaceState(null, "", changed(changes));
}
