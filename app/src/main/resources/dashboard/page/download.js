/** Saves what is on the page as a file. */

/** @typedef {string | number | null | undefined} Cell */

/**
 * @param {string} name
 * @param {string} type
 * @param {BlobPart} content
 */
export function download(name, type, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name.replace(/[^\p{L}\p{N}.]+/gu, "-").slice(-120);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {Cell[][]} rows */
export function csv(rows) {
  return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
}

/**
 * Text that a spreadsheet would run as a formula gets a leading apostrophe.
 *
 * @param {Cell} value
 */
function cell(value) {
  if (typeof value !== "string") {
    return String(value ?? "");
  }
  const safe = /^(\s*[=+\-@]|[\t\r])/.test(value) ? `'${value}` : value;
  return /[,;"\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
