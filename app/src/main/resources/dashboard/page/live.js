/** Follows the service's event stream, and says when it is lost. */
/** @import { Status } from "../records.js" */
import { ApiError, request } from "./api.js";
import { element, fill, required } from "./dom.js";
import { count, time } from "./words.js";

/** The service speaks every two seconds, and takes at most three to find that Kafka is away. */
const SILENCE_MS = 10_000;

/**
 * @param {() => void} onChange called when the store has changed, or may have
 * @param {() => void} onRefused called when a token is needed
 */
export function listen(onChange, onRefused) {
  let heard = new Date();
  let stream = new AbortController();
  // A browser opens only six connections to one server, so a tab that nobody sees gives its own back.
  document.addEventListener("visibilitychange", () => stream.abort());

  async function connect() {
    stream = new AbortController();
    let watchdog = setTimeout(() => stream.abort(), SILENCE_MS);
    let revision = -1;
    try {
      if (!document.hidden) {
        await follow(stream.signal, (status) => {
          clearTimeout(watchdog);
          watchdog = setTimeout(() => stream.abort(), SILENCE_MS);
          heard = new Date();
          showStatus(status);
          if (status.totals && status.totals.revision !== revision) {
            revision = status.totals.revision;
            onChange();
          }
        });
      }
    } catch (error) {
      if (error instanceof ApiError && error.status === 401) {
        show("Locked", "", []);
        onRefused();
        return;
      }
      if (!document.hidden) {
        show("Disconnected", "bad", [
          `The connection to Tightframe is lost. This page shows how things stood at ${time(heard)}, and will catch ` +
            "up by itself.",
        ]);
      }
    } finally {
      clearTimeout(watchdog);
    }
    setTimeout(connect, 1000);
  }
  void connect();
}

/**
 * Reads until the stream breaks. EventSource would not do, since it cannot send a token.
 *
 * @param {AbortSignal} signal
 * @param {(status: Status) => void} onStatus
 */
async function follow(signal, onStatus) {
  const response = await request("events", { records: false }, { signal });
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop() ?? "";
    lines.filter((line) => line.startsWith("data: ")).forEach((line) => onStatus(JSON.parse(line.slice(6))));
  }
  throw new Error("The stream has ended.");
}

/** @param {Status} status */
function showStatus({ problems, totals }) {
  const lost = totals?.missed
    ? [`Kafka deleted up to ${count(totals.missed, "record")} before they were stored. The table “gaps” lists them.`]
    : [];
  show(problems.length ? "Degraded" : "Live", problems.length ? "bad" : "good", [...problems, ...lost]);
  const raised = required("raised");
  raised.hidden = !totals?.raisedAlerts;
  raised.textContent = String(totals?.raisedAlerts ?? "");
}

/**
 * @param {string} state
 * @param {string} tone
 * @param {string[]} messages
 */
function show(state, tone, messages) {
  const connection = required("connection");
  connection.textContent = state;
  connection.className = `connection ${tone}`;
  fill(required("banner"), ...messages.map((message) => element("p", message)));
}
