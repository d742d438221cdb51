// Saving a table as a file.

import { csv } from "../server/api.js";
import { action, h } from "./dom.js";

function save(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A button for the whole of a list, of which the page shows a part. */
export const downloadAll = (route, body) =>
  action("Download CSV", async () => save(`${route}.csv`, await csv(route, body)));

/** A button for rows that the page holds. They are written as the commands write them. */
export function download(name, columns, rows) {
  const isTsv = name.endsWith(".tsv");
  const delimiter = isTsv ? "\t" : ",";
  function cell(value) {
    if (typeof value !== "string") return value ?? "";
    // A spreadsheet must not run a word as a formula.
    const inert = value.replaceAll("\r", " ").replace(/^(?=\s*[=+\-@])/, "'");
    return /["\n]/.test(inert) || inert.includes(delimiter) ? `"${inert.replaceAll('"', '""')}"` : inert;
  }
  return action(isTsv ? "Download TSV" : "Download CSV", () => {
    const lines = [columns, ...rows()].map((row) => `${row.map(cell).join(delimiter)}\n`);
    // Without the mark, Excel does not take a CSV file for UTF-8.
    save(name, new Blob(isTsv ? lines : ["\ufeff", ...lines]));
  });
}
