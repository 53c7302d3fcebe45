// A report starts its explorer here. The server's page builds its own from what is returned.

const reportHost = document.getElementById("report-explorer");
if (reportHost) {
  const blocks = [...document.querySelectorAll(".explorer-data")];
  new Explorer(reportHost, blocks.map((block) => new Result(JSON.parse(block.textContent))));
}

return { Explorer, Result, LinePlot, element, button, option, table, withUnit, rounded, beside, intervalText };
