/** One experiment: how it did, when it drifted and why. */
/** @import { Alert, Experiment, History, Replies, Route } from "../records.js" */
import { Chart } from "../charts/chart.js";
import { drawDetection, drawLosses } from "../charts/history.js";
import { get, orNull } from "../page/api.js";
import { element, fill } from "../page/dom.js";
import { badge, card, choices, heading, labelBadges, link, notice, pager, table, tiles } from "../page/parts.js";
import { address, changed, go } from "../page/route.js";
import { capital, count, duration, figure, time, whole } from "../page/words.js";
import { alertTable } from "./alerts.js";

/** @type {[string, number][]} */
const SPANS = [
  ["5 min", 300],
  ["1 h", 3600],
  ["12 h", 43_200],
  ["7 d", 604_800],
];

/**
 * @param {HTMLElement} root
 * @param {string} name
 * @param {Route["query"]} query
 */
export function experimentPanel(root, name, query) {
  const top = element("div.stack");
  const detection = new Chart("pd against the ceiling");
  const losses = new Chart("Where the gap goes", "low");
  const tables = element("div.stack");
  root.replaceChildren(top, detection.card, losses.card, tables);
  detection.card.hidden = losses.card.hidden = true;

  return async () => {
    const experiment = await get("experiment", { name }).catch(orNull);
    if (!experiment) {
      fill(top, heading(name), notice("busy", "This experiment has no results yet. They will appear here."));
      return;
    }
    const range = { experiment: name, ...period(experiment, query) };
    const [history, { alerts }, raised, results, { summaries }] = await Promise.all([
      get("history", range),
      get("alerts", { experiment: name, until: range.until, limit: 300 }),
      get("alerts", { experiment: name, status: "raised", limit: 5 }),
      get("results", { ...range, sweep: "none", cursor: query.cursor, limit: 10 }),
      get("summaries", { ...range, limit: 6 }),
    ]);
    const since = range.since ? Date.parse(range.since) : -Infinity;
    const within = alerts.filter(({ clearedAt }) => !clearedAt || Date.parse(clearedAt) >= since);
    const any = history.points.length > 0;
    fill(
      top,
      title(experiment, query),
      element("div.row", ...labelBadges(experiment.latest?.labels)),
      ...raised.alerts.map(raisedNotice),
      any ? figures(experiment, history) : notice("busy", "There are no results in this period."),
    );
    detection.card.hidden = losses.card.hidden = !any;
    if (any) {
      [detection, losses].forEach((chart) => makeClickable(chart, history));
      drawDetection(detection, history, within);
      losses.card.hidden = !drawLosses(losses, history);
    }
    const more = link(address(["alerts"], { experiment: name }), "All its alerts →");
    fill(
      tables,
      within.length > 0 && card("Alerts", alertTable(within.slice(0, 5), false), element("div.row", more)),
      any && card("Results", resultTable(results), pager(results.next)),
      summaries.length > 0 &&
        card(
          "Latest windows of the monitor",
          windowTable(summaries),
          element("div.row.soft", "Where a result has counts, the monitor takes its measured figures."),
        ),
    );
  };
}

/**
 * A span ends at the newest result, so that a finished run still shows. One from a clock that runs ahead is left out.
 *
 * @param {Experiment} experiment
 * @param {Route["query"]} query
 */
function period(experiment, { span, since, until }) {
  if (!Number(span)) {
    return { since, until };
  }
  const [first, last] = [Date.parse(experiment.first), Date.parse(experiment.last)];
  const tomorrow = Date.now() + 86_400_000;
  const end = last > tomorrow && first < tomorrow ? Date.now() : last;
  return { since: new Date(end - 1000 * Number(span)).toISOString(), until: new Date(end + 1).toISOString() };
}

/**
 * @param {Chart} chart
 * @param {History} history
 */
function makeClickable(chart, { points, width }) {
  chart.onDrag = ([from, to]) => {
    const [since, until] = [from, to + 1].map((end) => new Date(end).toISOString());
    go(changed({ since, until, span: null, cursor: null }));
  };
  chart.onClick = (x) => {
    const { row, time } =
      points[
        chart.nearest(
          points.map((point) => [Date.parse(point.time), 0]),
          x,
          null,
        )
      ];
    if (row === null) {
      chart.onDrag?.([Date.parse(time) - 2000 * (width ?? 0), Date.parse(time) + 3000 * (width ?? 0)], null);
    } else {
      go(address(["results", row]));
    }
  };
}

/**
 * @param {Experiment} experiment
 * @param {Route["query"]} query
 */
function title({ name, results, first, last, raisedAlerts }, query) {
  const zoomed = Boolean(query.since ?? query.until);
  const to = (/** @type {number | null} */ span) => changed({ span, since: null, until: null, cursor: null });
  /** @type {[string, string, boolean][]} */
  const spans = SPANS.map(([text, span]) => [text, to(span), query.span === String(span)]);
  const state = raisedAlerts
    ? badge("bad", `${count(raisedAlerts, "alert")} raised`)
    : badge("good", "no alert raised");
  return element(
    "div.row.spread",
    heading(name || "(no name)", [state], `${count(results, "result")}, from ${time(first)} to ${time(last)}`),
    element(
      "div.row",
      zoomed && badge("busy", "zoomed in"),
      choices("Period", [...spans, ["All", to(null), !query.span && !zoomed]]),
    ),
  );
}

/** @param {Alert} alert */
function raisedNotice({ kind, raisedAt, message }) {
  return notice("bad", element("strong", `${capital(kind)} since ${time(raisedAt)}. `), message);
}

/**
 * @param {Experiment} experiment
 * @param {History} history
 */
function figures({ latest }, { points, width }) {
  const modelled = points.some((point) => point.pd !== null);
  const weight = (/** @type {History["points"][0]} */ point) => (modelled ? point.pdCount : point.observedCount);
  const total = points.reduce((sum, point) => sum + weight(point), 0);
  const mean = points.reduce((sum, point) => sum + weight(point) * ((modelled ? point.pd : point.observedPd) ?? 0), 0);
  const worst = points.reduce((a, b) => ((b.pdMin ?? Infinity) < (a.pdMin ?? Infinity) ? b : a));
  const pd = latest?.pd ?? latest?.observedPd ?? null;
  const ceiling = latest?.pdCeiling ?? null;
  return tiles(
    [
      latest?.pd === null && pd !== null ? "Latest measured pd" : "Latest pd",
      figure(pd, 4),
      pd !== null && ceiling ? `${figure((100 * pd) / ceiling, 1)}% of the ceiling` : "",
    ],
    ["Ceiling", figure(ceiling, 4), "the most physics allows"],
    ["Latest gap", figure(pd === null || ceiling === null ? null : ceiling - pd, 4), "ceiling − pd"],
    total > 0 && [modelled ? "Mean pd" : "Mean measured pd", figure(mean / total, 4), `over ${count(total, "result")}`],
    modelled && ["Least pd", figure(worst.pdMin, 4), `${width ? "near" : "at"} ${time(worst.time)}`],
  );
}

/** @param {Replies["results"]} page */
export function resultTable({ results, rows }) {
  return table(results, [
    ["Result", "name", ({ id }, k) => link(address(["results", rows[k]]), id || "(no id)")],
    ["Time", "fixed", (result) => time(result.time)],
    ["pd", "number", ({ pd }) => figure(pd)],
    ["Measured", "number", ({ observedPd }) => figure(observedPd)],
    ["Best detector", "number", ({ minError }) => figure(minError)],
    ["Ceiling", "number", ({ pdCeiling }) => figure(pdCeiling)],
    ["Gap", "number", ({ gap }) => figure(gap)],
    [
      "Notes",
      "fixed",
      ({ optimal, warnings }) =>
        element(
          "span",
          optimal && badge("good", "optimal"),
          " ",
          warnings > 0 && badge("warn", count(warnings, "warning")),
        ),
    ],
  ]);
}

/** @param {Replies["summaries"]["summaries"]} windows */
function windowTable(windows) {
  return table(windows, [
    ["Start", "fixed", ({ start }) => time(start)],
    ["Length", "number", ({ start, end }) => duration((Date.parse(end) - Date.parse(start)) / 1000)],
    ["Results", "number", (window) => whole(window.count)],
    ["Mean pd", "number", ({ pdMean }) => figure(pdMean)],
    ["Least", "number", ({ pdMin }) => figure(pdMin)],
    ["Greatest", "number", ({ pdMax }) => figure(pdMax)],
    ["Mean gap", "number", ({ gapMean }) => figure(gapMean)],
    ["Worst posterior", "number", ({ worstPosterior }) => figure(worstPosterior)],
    ["Late", "number", ({ late }) => whole(late)],
  ]);
}
