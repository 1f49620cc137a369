/** A chart in a card. */
/** @import { Cell } from "../page/download.js" */
import * as echarts from "/assets/echarts.js";
import { element } from "../page/dom.js";
import { csv, download } from "../page/download.js";
import { button } from "../page/parts.js";
import { brief, figure } from "../page/words.js";

/** @typedef {echarts.EChartsOption} Option */
/** @typedef {echarts.SeriesOption} Series */

export const INK = "#1b2533";
export const SOFT = "#566273";
export const BLUE = "#1565b8";
export const ORANGE = "#d55e00";
export const GREEN = "#00875f";
export const RED = "#b3261e";
export const VIRIDIS = ["#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725"];

/** @type {Set<Chart>} */
const charts = new Set();

/** @param {HTMLElement | null} within null for all of them */
export function disposeCharts(within = null) {
  charts.forEach((chart) => (within?.contains(chart.card) ?? true) && chart.dispose());
}

/**
 * @param {string} name
 * @param {number} gap between the axis and its name, in pixels
 */
export function axis(name, gap = 28) {
  return {
    name,
    nameLocation: /** @type {const} */ ("middle"),
    nameGap: gap,
    nameTextStyle: { color: INK, fontSize: 12 },
    axisLine: { show: true, onZero: false, lineStyle: { color: "#9aa5b4" } },
    axisLabel: { color: SOFT, hideOverlap: true },
    splitLine: { lineStyle: { color: "#edf0f4" } },
  };
}

/**
 * An axis of numbers.
 *
 * @param {string} name
 */
export function valueAxis(name, gap = 52) {
  const base = axis(name, gap);
  const formatter = (/** @type {number} */ value) => brief(value, 8);
  return { ...base, type: /** @type {const} */ ("value"), axisLabel: { ...base.axisLabel, formatter } };
}

/**
 * A colour bar at the right, with its name above it.
 *
 * @param {string} name
 * @param {[number, number]} range
 * @param {string[]} colours
 * @param {number} height in pixels
 * @returns {Option}
 */
export function colourBar(name, [min, max], colours, height) {
  const textStyle = { color: INK, fontSize: 12, fontWeight: /** @type {const} */ ("normal"), lineHeight: 15 };
  return {
    title: { text: name.replace(/(.{10,}?) /g, "$1\n"), right: 0, top: 0, textStyle },
    visualMap: {
      min,
      max,
      dimension: 2,
      right: 0,
      bottom: 30,
      itemWidth: 14,
      itemHeight: height,
      hoverLink: false,
      text: [figure(max), figure(min)],
      inRange: { color: colours },
    },
  };
}

/**
 * A card's header, with the button that saves its data.
 *
 * @param {string} title
 * @param {HTMLElement} note
 * @param {() => Cell[][]} rows
 */
export function chartHeader(title, note, rows) {
  const save = button("Download CSV", () => download(`${title}.csv`, "text/csv", csv(rows())), "quiet");
  save.ariaLabel = `Download CSV: ${title}`;
  return element("header", element("div", element("h2", title), note), save);
}

export class Chart {
  /** @type {echarts.ECharts | null} */
  #plot = null;
  /** @type {Option | null} */
  #waiting = null;
  /** @type {() => Cell[][]} */
  #rows = () => [];
  #note = element("p.soft");
  #canvas;
  #sizes = new ResizeObserver(() => this.#paint(true));
  #dragging = false;
  #pointer = [0, 0];

  /** @type {((x: number, y: number) => void) | null} Takes a click, in pixels. */
  onClick = null;
  /** @type {((x: number[], y: number[] | null) => void) | null} Takes a range that was dragged out. */
  onDrag = null;
  /** @type {"lineX" | "rect"} */
  dragShape = "lineX";

  /**
   * @param {string} title
   * @param {"" | "low" | "tall"} height
   */
  constructor(title, height = "") {
    this.#canvas = element("div", { class: `chart ${height}`, role: "img", "aria-label": title });
    this.card = element(
      "section.card",
      chartHeader(title, this.#note, () => this.#rows()),
      this.#canvas,
    );
    this.#sizes.observe(this.#canvas);
    charts.add(this);
  }

  /**
   * @param {string} note how to read it
   * @param {Option} option
   * @param {() => Cell[][]} rows its data, under a header
   */
  draw(note, option, rows) {
    this.#note.textContent = note;
    this.#rows = rows;
    this.#waiting = {
      animation: false,
      // Series inherit it. Without it, ECharts 5.3 gives the marker under the pointer no layer, and complains.
      zlevel: 0,
      textStyle: { fontFamily: "system-ui, sans-serif" },
      grid: { left: 72, right: 24, top: 34, bottom: 44 },
      legend: { top: 0, left: 66, itemWidth: 18, itemHeight: 9, itemGap: 16, selectedMode: false, type: "scroll" },
      ...option,
      // A rich-text tooltip is painted on the canvas, so nothing in it is ever parsed as HTML.
      tooltip: {
        ...option.tooltip,
        renderMode: "richText",
        confine: true,
        textStyle: { fontSize: 12, lineHeight: 17 },
      },
      ...(this.onDrag && {
        brush: { xAxisIndex: 0, yAxisIndex: 0, transformable: false, outOfBrush: { colorAlpha: 1 }, seriesIndex: [] },
        toolbox: { show: false },
      }),
    };
    this.#paint(false);
    return this;
  }

  /**
   * The place in a list of the point that is drawn nearest to a pixel; −1 for an empty list.
   *
   * @param {number[][]} points
   * @param {number} x
   * @param {number | null} y null to go by x alone
   */
  nearest(points, x, y) {
    const distances = points.map((point) => {
      const [left, top] = this.#plot?.convertToPixel("grid", point) ?? [];
      return Math.hypot(left - x, y === null ? 0 : top - y) || 0;
    });
    return distances.reduce((best, distance, k) => (best < 0 || distance < distances[best] ? k : best), -1);
  }

  /** Where the pointer is, on the axes. */
  pointer() {
    return this.#plot?.convertFromPixel("grid", this.#pointer) ?? [];
  }

  /** @param {boolean} resized */
  #paint(resized) {
    if (!this.#canvas.clientWidth || this.#dragging || !charts.has(this)) {
      return;
    }
    const plot = (this.#plot ??= this.#start());
    if (resized && plot.getWidth() !== this.#canvas.clientWidth) {
      plot.resize();
    }
    if (this.#waiting) {
      plot.setOption(this.#waiting, { replaceMerge: ["series", "visualMap"] });
      this.#waiting = null;
      if (this.onDrag) {
        plot.dispatchAction({ type: "takeGlobalCursor", key: "brush", brushOption: { brushType: this.dragShape } });
      }
    }
  }

  #start() {
    const plot = echarts.init(this.#canvas);
    plot.getZr().on("click", ({ offsetX, offsetY }) => {
      if (plot.containPixel("grid", [offsetX, offsetY])) {
        this.onClick?.(offsetX, offsetY);
      }
    });
    this.#canvas.addEventListener("pointerdown", () => (this.#dragging = true));
    for (const type of /** @type {const} */ (["pointermove", "pointerdown"])) {
      this.#canvas.addEventListener(type, ({ offsetX, offsetY }) => (this.#pointer = [offsetX, offsetY]));
    }
    for (const type of ["pointerup", "pointerleave"]) {
      this.#canvas.addEventListener(type, () => {
        this.#dragging = false;
        setTimeout(() => this.#paint(false));
      });
    }
    plot.on("brushEnd", (event) => {
      const [area] = /** @type {{ areas: { coordRange: number[] | number[][] }[] }} */ (event).areas;
      const range = area?.coordRange.flat();
      setTimeout(() => {
        plot.dispatchAction({ type: "brush", areas: [] });
        if (range) {
          this.onDrag?.(range.slice(0, 2), range.length > 2 ? range.slice(2) : null);
        }
      });
    });
    return plot;
  }

  dispose() {
    charts.delete(this);
    this.#sizes.disconnect();
    this.#plot?.dispose();
  }
}

/**
 * A tooltip's text, from the place in its series of the point under the pointer.
 *
 * @param {"axis" | "item"} trigger
 * @param {(index: number) => (string | false | null)[]} lines
 * @returns {echarts.TooltipComponentOption}
 */
export function tooltip(trigger, lines) {
  return { trigger, formatter: (under) => lines([under].flat()[0].dataIndex).filter(Boolean).join("\n") };
}
