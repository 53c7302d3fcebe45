// Saves tables and plots as files. Nothing leaves the browser.

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe. */
function csvCell(value) {
  if (typeof value !== "string") return Number.isFinite(value) ? String(Number(value.toPrecision(7))) : "";
  return `"${value.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
}

/** The byte order mark tells Excel that the file is UTF-8. */
function saveCsv(name, rows) {
  const lines = rows.map((row) => row.map(csvCell).join(",") + "\r\n");
  download(`${name}.csv`, new Blob(["\ufeff", ...lines], { type: "text/csv" }));
}

/** Saves canvases side by side, on white. */
function savePng(name, canvases) {
  const width = canvases.reduce((sum, canvas) => sum + canvas.width, 0);
  const height = Math.max(...canvases.map((canvas) => canvas.height));
  const sheet = element("canvas", { width, height });
  const context = sheet.getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  for (const canvas of canvases) {
    context.drawImage(canvas, 0, 0);
    context.translate(canvas.width, 0);
  }
  sheet.toBlob((blob) => download(`${name}.png`, blob));
}
