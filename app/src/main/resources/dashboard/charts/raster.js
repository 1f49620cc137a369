/** A heat map as one picture. Ten thousand shapes, one for each cell, would take a second to draw. */
/** @import { Series } from "./chart.js" */
import * as echarts from "/assets/echarts.js";

/**
 * A series that fills its grid. A cell that is not listed stays blank.
 *
 * @param {number[][]} cells each a column, a row from the bottom, and a share from 0 to 1 of the colour scale
 * @param {number} columns
 * @param {number} rows
 * @param {string[]} colours evenly spaced, as on the colour bar
 * @returns {Series}
 */
export function raster(cells, columns, rows, colours) {
  const stops = colours.map((colour) => echarts.color.parse(colour));
  const pixels = new ImageData(columns, rows);
  for (const [column, row, share] of cells) {
    pixels.data.set(
      [...echarts.color.fastLerp(share, stops).slice(0, 3), 255],
      4 * ((rows - 1 - row) * columns + column),
    );
  }
  const small = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  small.getContext("2d")?.putImageData(pixels, 0, 0);
  return {
    type: "custom",
    zlevel: 0,
    data: [[0, 0]],
    renderItem: ({ coordSys }) => {
      const { x, y, width, height } = /** @type {Record<string, number>} */ (/** @type {unknown} */ (coordSys));
      const image = document.createElement("canvas");
      [image.width, image.height] = [width * devicePixelRatio, height * devicePixelRatio];
      const brush = image.getContext("2d");
      if (brush) {
        brush.imageSmoothingEnabled = false;
        brush.drawImage(small, 0, 0, image.width, image.height);
      }
      return { type: "image", style: { image, x, y, width, height } };
    },
  };
}
