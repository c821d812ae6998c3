// Draws the two plots from the page's data, and again whenever a menu changes.
"use strict";

const element = (id) => document.getElementById(id);
const { files, solvers, colours } = JSON.parse(element("data").textContent);
const logics = [...new Set(files.map((file) => file.logic))].sort();

// The fields of a run.
const [SOLVED, OUTCOME, WALL, CPU, MEMORY] = [0, 1, 2, 3, 4];
const MEASURES = [
  { name: "wall time", unit: "s", field: WALL },
  { name: "CPU time", unit: "s", field: CPU },
  { name: "peak memory", unit: "MiB", field: MEMORY },
];
const SMALLEST = 0.001; // A logarithmic axis has no place for zero.
const CONFIG = { responsive: true, displaylogo: false, modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]] };

// Plotly reads tags and entities in any text that it is given.
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const colour = (index) => colours[index % colours.length];
const amount = (run, measure) => Math.max(run[measure.field], SMALLEST);
const describe = (solver, run, measure) => plain(`${solver.name}: ${run[OUTCOME]}, ${run[measure.field]} ${measure.unit}`);
const axis = (title, more) => ({ title: { text: plain(title) }, gridcolor: "#e9ecef", zeroline: false, ...more });
const logAxis = (title, more) => axis(title, { type: "log", dtick: 1, exponentformat: "none", ...more });

function layout(more) {
  return {
    margin: { l: 65, r: 15, t: 30, b: 50 },
    font: { family: "system-ui, sans-serif", size: 13 },
    hovermode: "closest",
    hoverlabel: { align: "left", bgcolor: "white" },
    showlegend: true,
    ...more,
  };
}

function drawCactus(chosen, measure) {
  const traces = solvers.map((solver, index) => {
    const solved = chosen.filter((file) => solver.runs[file]?.[SOLVED]);
    solved.sort((one, other) => amount(solver.runs[one], measure) - amount(solver.runs[other], measure));
    return {
      name: plain(`${solver.name}: ${solved.length}`),
      mode: solved.length > 30 ? "lines" : "lines+markers",
      line: { color: colour(index), dash: solver.isVirtual ? "dash" : "solid" },
      x: solved.map((_, rank) => rank + 1),
      y: solved.map((file) => amount(solver.runs[file], measure)),
      text: solved.map((file) => `${plain(files[file].name)}<br>${describe(solver, solver.runs[file], measure)}`),
      hoverinfo: "text",
    };
  });
  const xaxis = axis(`files solved, of ${chosen.length}`, { range: [0, chosen.length * 1.02] });
  const yaxis = logAxis(`${measure.name} per file (${measure.unit})`);
  Plotly.react("cactus", traces, layout({ xaxis, yaxis, legend: { x: 0.02, y: 0.98 } }), CONFIG);
}

function drawScatter(chosen, measure, across, up) {
  const common = chosen.filter((file) => across.runs[file] && up.runs[file]);
  const amounts = common.flatMap((file) => [across, up].map((solver) => amount(solver.runs[file], measure)));
  const low = amounts.reduce((one, other) => Math.min(one, other), amounts[0] ?? 1) / 1.5;
  const edge = amounts.reduce((one, other) => Math.max(one, other), low) * 1.7;
  // The time of a run that failed says nothing, so it goes to the edge. Its memory was really used.
  const hasEdge = measure.field !== MEMORY;
  const place = (run) => (run[SOLVED] || !hasEdge ? amount(run, measure) : edge);
  const bothSolved = (file) => across.runs[file][SOLVED] && up.runs[file][SOLVED];

  const traces = logics.map((logic, index) => {
    const points = common.filter((file) => files[file].logic === logic);
    points.sort((one, other) => bothSolved(other) - bothSolved(one)); // The legend shows the first one's symbol.
    const lines = (file) => [plain(files[file].name), ...[up, across].map((solver) => describe(solver, solver.runs[file], measure))];
    const symbol = points.map((file) => (bothSolved(file) ? "circle" : "x"));
    return {
      name: plain(logic),
      mode: "markers",
      marker: { color: colour(index), size: 7, opacity: 0.7, symbol },
      x: points.map((file) => place(across.runs[file])),
      y: points.map((file) => place(up.runs[file])),
      text: points.map((file) => lines(file).join("<br>")),
      hoverinfo: "text",
    };
  });
  const line = (x0, y0, x1, y1, dash) => ({ type: "line", layer: "below", x0, y0, x1, y1, line: { color: "#8c959f", width: 1, dash } });
  const shapes = [line(low, low, edge, edge, "solid")];
  if (hasEdge) shapes.push(line(low, edge, edge, edge, "dot"), line(edge, low, edge, edge, "dot"));
  const [xaxis, yaxis] = [across, up].map((solver) =>
    logAxis(`${solver.name}, ${measure.name} (${measure.unit})`, { range: [Math.log10(low), Math.log10(edge * 1.3)] }),
  );
  Plotly.react("scatter", traces, layout({ xaxis, yaxis, shapes }), CONFIG);

  const wins = (one, other) => common.filter((file) => place(one.runs[file]) < place(other.runs[file])).length;
  element("balance").textContent =
    `${up.name} needs less on ${wins(up, across)} files, ${across.name} on ${wins(across, up)}. A cross is unsolved.`;
}

function draw() {
  const choice = (id) => element(id).selectedIndex;
  const logic = logics[choice("logic") - 1];
  const chosen = [...files.keys()].filter((file) => logic === undefined || files[file].logic === logic);
  const measure = MEASURES[choice("measure")];
  drawCactus(chosen, measure);
  drawScatter(chosen, measure, solvers[choice("horizontal")], solvers[choice("vertical")]);
}

function fillMenu(id, names, selected = 0) {
  element(id).append(...names.map((name) => new Option(name)));
  element(id).selectedIndex = selected;
  element(id).addEventListener("change", draw);
}

const solverNames = solvers.map((solver) => solver.name);
fillMenu("measure", MEASURES.map((measure) => measure.name));
fillMenu("logic", ["all logics", ...logics]);
fillMenu("vertical", solverNames);
fillMenu("horizontal", solverNames, Math.min(1, solvers.length - 1));
draw();
