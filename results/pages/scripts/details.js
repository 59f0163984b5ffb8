async function inflated(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).text();
}

// The chosen design: its numbers, drawing, curves and calculation sheet.
function setUpDetails() {
  if (!byId("design")) return;

  const { blocks, size } = data.details;
  const opened = [];
  let charts = [];

  // As `Block.details` of details.py.
  async function detailsOf(design) {
    const [at, row] = [Math.floor(design / size), design % size];
    const block = await (opened[at] ??= inflated(blocks[at]).then(JSON.parse));
    const { rows, blanks, facts, sheet } = block.sheets.find((each) => each.rows.includes(row));
    const place = rows.indexOf(row);
    const filled = (pieces) => pieces.map((piece, index) => (index % 2 ? blanks[piece][place] : piece)).join("");
    return { facts: filled(facts), sheet: filled(sheet), drawing: block.drawings[row], charts: block.charts[row] };
  }

  function trace({ name, x, y, style, colour }) {
    const color = PALETTE[colour];
    [x, y] = [x, y].map((cells) => (typeof cells === "string" ? cells.split(" ").map(Number) : cells));
    const common = { name: plain(name), x, y, showlegend: name !== "", hoverinfo: name ? "x+y" : "skip" };
    if (style === "bars") return { ...common, type: "bar", marker: { color }, width: 0.55 };
    if (style === "point") return { ...common, mode: "markers", marker: { color, size: 10, symbol: colour } };
    return {
      ...common,
      mode: "lines",
      line: { color, width: style === "line" ? 2 : 1.5, dash: style === "line" ? "solid" : "dash" },
    };
  }

  function drawCurves() {
    const parent = byId("curves");
    // Another design may have other charts, or draw another case.
    const titles = JSON.stringify(charts.map((chart) => chart.title));
    if (titles !== parent.dataset.titles) {
      parent.querySelectorAll(".plot").forEach((holder) => Plotly.purge(holder));
      parent.replaceChildren();
      parent.dataset.titles = titles;
      for (const chart of charts) panel(parent, chart.title);
    }
    const holders = parent.querySelectorAll(".plot");
    charts.forEach((chart, at) => {
      const layout = {
        xaxis: axis(chart.x_label),
        yaxis: axis(chart.y_label, { rangemode: chart.from_zero ? "tozero" : "normal" }),
        showlegend: chart.traces.length > 1,
      };
      draw(holders[at], chart.traces.map(trace), layout);
    });
  }

  async function show() {
    const design = state.chosen;
    const details = await detailsOf(design);
    if (design !== state.chosen) return; // a later click has overtaken this one
    charts = details.charts;
    // These were rendered from templates that escape every user's text.
    for (const part of ["facts", "drawing", "sheet"]) byId(part).innerHTML = details[part];
    if (byId("design-id")) byId("design-id").textContent = ids[design];
    if (byId("design-note")) byId("design-note").hidden = design !== data.suggested;
    drawCurves();
  }

  on("choose", show);
  on("resize", drawCurves);
  return show();
}
