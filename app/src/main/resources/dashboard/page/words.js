/** Numbers, times and the names of figures, as the commands word them. */
/** @import { Loss, Result } from "../records.js" */

/** Below this a loss is round-off. */
export const NO_LOSS = 1e-9;

/** The terms of the loss budget, in its order. */
export const LOSSES = /** @type {const} */ ([
  { term: "misalignment", words: "states off their detectors’ axes", colour: "#e69f00" },
  { term: "excessRank", words: "detectors of rank above one", colour: "#56b4e9" },
  { term: "underweight", words: "likely symbols short of room", colour: "#009e73" },
  { term: "overweight", words: "unlikely symbols taking room", colour: "#cc79a7" },
  { term: "inconclusive", words: "no answer", colour: "#8b95a5" },
]);

/** @type {Record<string, string>} What each figure that a sweep can plot means. */
export const FIGURES = {
  pd: "pd, probability of correct detection",
  gap: "gap, ceiling − pd",
  minError: "minError, pd with the best detector",
  pdCeiling: "pdCeiling, the ceiling for these priors",
  pdBestStates: "pdBestStates, pd with the best states",
  pdBestAssignment: "pdBestAssignment, pd with symbols reassigned",
  pdPrettyGood: "pdPrettyGood, pd with the pretty good detector",
  worstPosterior: "worstPosterior",
  effectiveWorstPosterior: "worst posterior that occurs",
  posteriorBound: "posteriorBound",
  inconclusiveProbability: "probability of no answer",
  mutualInformation: "mutual information (bits)",
  holevoBound: "Holevo bound (bits)",
  maximinPosterior: "maximinPosterior, the best worst posterior",
  minimax: "minimax, the best worst-case detection",
  unambiguous: "unambiguous, pd with no wrong answers",
  exclusion: "exclusion, least error in ruling a symbol out",
  observedPd: "measured pd",
  observedShots: "shots",
  modelPValue: "modelPValue, how well the counts fit the model",
  ...Object.fromEntries(LOSSES.map(({ term, words }) => [`loss${capital(term)}`, `loss: ${words}`])),
};

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * A figure to fixed decimals, or a dash where it does not apply.
 *
 * @param {number | null | undefined} value
 */
export function figure(value, decimals = 6) {
  return value === null || value === undefined ? "–" : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

/**
 * A probability to fixed decimals, or to more where those would hide how far it is from 0 or from 1.
 *
 * @param {number | null | undefined} value
 */
export function probability(value, decimals = 6) {
  const distance = Math.min(value ?? 0, 1 - (value ?? 0));
  if (distance < NO_LOSS || distance >= 10 ** (2 - decimals)) {
    return figure(value, decimals);
  }
  return distance === value ? brief(value, 3) : brief(value, 2 - Math.floor(Math.log10(distance)));
}

/**
 * A number of any size, to a few significant digits.
 *
 * @param {number | null | undefined} value
 */
export function brief(value, digits = 6) {
  if (value === null || value === undefined) {
    return "–";
  }
  const rounded = Number.isInteger(value) && Math.abs(value) < 1e12 ? value : Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** @param {number} share */
export function percent(share) {
  return `${share >= NO_LOSS && share < 0.01 ? brief(100 * share, 2) : figure(100 * share, 1)}%`;
}

/** @param {number} value */
export function whole(value) {
  return value.toLocaleString("en-US");
}

/**
 * @param {number} value
 * @param {string} noun
 */
export function count(value, noun) {
  return `${whole(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/**
 * In the reader's own time zone.
 *
 * @param {string | number | Date} instant
 */
export function time(instant) {
  const date = new Date(instant);
  return Number.isNaN(date.getTime()) ? String(instant) : date.toLocaleString("sv-SE");
}

export const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** @param {number} seconds */
export function duration(seconds) {
  /** @type {[number, string][]} */
  const units = [
    [86_400, "d"],
    [3600, "h"],
    [60, "min"],
    [1, "s"],
  ];
  const [size, unit] = units.find(([size]) => seconds >= size) ?? [0.001, "ms"];
  return `${brief(seconds / size, 3)} ${unit}`;
}

/** @param {Record<string, number> | null} parameters */
export function settings(parameters) {
  return Object.entries(parameters ?? {})
    .map(([name, value]) => `${name} = ${brief(value)}`)
    .join(", ");
}

/**
 * The verdicts in a few words that say what to change.
 *
 * @param {Result} result
 */
export function verdict({ verdict, pdPrettyGood, pdBestStates }) {
  if (!verdict) {
    return pdPrettyGood !== null ? "states only" : pdBestStates !== null ? "detector only" : "counts only";
  }
  if (verdict.optimal) {
    return "optimal";
  }
  if (verdict.measurementOptimal === null) {
    return verdict.statesOptimal ? "below ceiling" : "improve states";
  }
  if (verdict.statesOptimal) {
    return verdict.measurementOptimal ? "change both" : "improve detector";
  }
  return verdict.measurementOptimal ? "improve states" : "improve either";
}

/**
 * The largest single term of the budget. Terms that differ only by round-off tie, and the first is named.
 *
 * @param {Loss} loss
 */
export function largestLoss(loss) {
  /** @type {[number[], (symbol: number) => string][]} */
  const terms = [
    [loss.misalignment, (symbol) => `symbol ${symbol}’s state is off its detector’s axis`],
    [loss.excessRank, (symbol) => `symbol ${symbol}’s detector accepts more than one direction`],
    [loss.underweight, (symbol) => `likely symbol ${symbol} lacks a whole dimension`],
    [loss.overweight, (symbol) => `unlikely symbol ${symbol} takes up room`],
  ];
  let largest = { size: loss.inconclusive, cause: "the detector gives no answer" };
  for (const [sizes, cause] of terms) {
    for (const [symbol, size] of sizes.entries()) {
      largest = size > largest.size + 1e-14 ? { size, cause: cause(symbol) } : largest;
    }
  }
  return largest;
}
