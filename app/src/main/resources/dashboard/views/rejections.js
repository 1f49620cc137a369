/** Inputs that could not be evaluated. */
/** @import { Rejection, Replies, View } from "../records.js" */
import { get } from "../page/api.js";
import { element, fill } from "../page/dom.js";
import { download } from "../page/download.js";
import { badge, button, card, choices, empty, finding, heading, link, notice, pager, table } from "../page/parts.js";
import { address } from "../page/route.js";
import { count, settings, time } from "../page/words.js";

const MOST_SHOWN = 20_000;

/** @type {View} */
export function rejectionsView(root, { query: { sweep, experiment, cursor } }) {
  return async () => {
    const page = await get("rejections", { sweep, experiment, cursor, limit: 50 });
    const filter = choices("Source", [
      ["All", address(["rejections"], { experiment }), !sweep],
      ["Without sweeps", address(["rejections"], { experiment, sweep: "none" }), sweep === "none"],
    ]);
    const whose = experiment ? `Rejections of ${experiment}` : "Rejections";
    const title = sweep && sweep !== "none" ? "Rejected points of a sweep" : whose;
    fill(
      root,
      element(
        "div.row.spread",
        heading(title, [], "Inputs that could not be evaluated, and how to mend them."),
        filter,
      ),
      page.rejections.length
        ? element("section.card", rejectionTable(page), pager(page.next))
        : empty(
            "Nothing has been rejected",
            "An input that cannot be evaluated is listed here, with the place, the cause and the remedy.",
          ),
    );
  };
}

/** @param {Replies["rejections"]} page */
export function rejectionTable({ rejections, rows }) {
  return table(rejections, [
    ["Input", "name", ({ id }, k) => link(address(["rejections", rows[k]]), id || "(no id)")],
    ["Time", "fixed", ({ timestamp }) => time(timestamp)],
    [
      "From",
      "name",
      ({ experiment, sweep }) => (sweep ? link(address(["sweeps", sweep.run]), sweep.id) : (experiment ?? "–")),
    ],
    [
      "Why",
      "words",
      ({ errors, parameters }) =>
        element(
          "div",
          ...errors.slice(0, 3).map((error) => element("p", finding(error))),
          element("p.soft", settings(parameters)),
        ),
    ],
  ]);
}

/** @param {Rejection} rejection */
export function rejectionReport({ id, errors, experiment, timestamp, parameters, sweep, original, originalSize }) {
  return [
    heading(
      id || "(no id)",
      [badge("bad", "rejected")],
      sweep
        ? element("span", "Sweep ", link(address(["sweeps", sweep.run]), sweep.id), " · ")
        : experiment && `Experiment ${experiment} · `,
      parameters && `${settings(parameters)} · `,
      time(timestamp),
    ),
    ...errors.map((error) => notice("bad", finding(error), " ", element("code", `[${error.code}]`))),
    original ? input(id, original, originalSize) : null,
  ];
}

/**
 * @param {string} id
 * @param {string} base64
 * @param {number | null} size before any cut
 */
function input(id, base64, size) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const avro = bytes[0] === 0xc3 && bytes[1] === 1;
  const cut = size && size > bytes.length ? `, cut from ${count(size, "byte")}` : "";
  return card(
    "The input, as Kafka had it",
    !avro &&
      element(
        "pre",
        { tabindex: "0" },
        new TextDecoder().decode(bytes.subarray(0, MOST_SHOWN)),
        bytes.length > MOST_SHOWN && "…",
      ),
    element(
      "div.row",
      element("span.soft", `${count(bytes.length, "byte")}${avro ? " of Avro" : ""}${cut}`),
      button("Download", () => download(`${id}.${avro ? "bin" : "txt"}`, "application/octet-stream", bytes), "quiet"),
    ),
  );
}
