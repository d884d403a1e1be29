// Draws the report from its JSON. All text goes in as text nodes, never as markup.
"use strict";

const byId = (id) => document.getElementById(id);
const summary = JSON.parse(byId("summary").textContent);
const SHOWN_MATCHES = 100;
const CELLS = {
  v: ["#2f7fc1", "view made"],
  e: ["#d3e4f3", "rightly refused"],
  f: ["#d62f2f", "failed"],
  k: ["#f0b429", "known failure, warning or flake"],
  s: ["#a9afb8", "skipped"],
  m: ["#7d4fb5", "not run"],
};

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child || child === 0));
  return made;
}

const number = (count) => count.toLocaleString("en-US");
const countOf = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const muted = (text) => element("p", { className: "muted" }, text);
const code = (text) => element("code", {}, text);
const card = (...children) => element("div", { className: "card" }, ...children);
const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
const badge = (status) => element("span", { className: `badge ${tone(status)}` }, status);

function tone(status) {
  if (summary.failing.includes(status)) return "bad";
  return { Pass: "good", Skip: "plain" }[status] ?? "warn";
}

// A card whose body is made when it is first opened.
function fold(head, makeBody, open = false) {
  const body = element("div", {});
  const made = element("details", { className: "card", open }, element("summary", {}, head), body);
  const fill = () => body.hasChildNodes() || body.append(...makeBody().filter(Boolean));
  made.addEventListener("toggle", fill);
  if (open) fill();
  return made;
}

function table(head, rows) {
  const cell = (tag, value, numeric) =>
    value instanceof HTMLTableCellElement
      ? value
      : element(tag, { className: numeric ? "number" : "" }, typeof value === "number" ? number(value) : value);
  const numeric = (at) => typeof rows[0]?.[at] === "number" || rows[0]?.[at] instanceof HTMLTableCellElement;
  const row = (tag, values) => element("tr", {}, values.map((value, at) => cell(tag, value, numeric(at))));
  return element("table", {}, head && row("th", head), rows.map((values) => row("td", values)));
}

function searchLink(query, status, ...children) {
  return element("a", { href: "#search", onclick: () => void searchFor(query, status) }, ...children);
}

// Verdict and problems

function showVerdict() {
  document.title = `glconform: ${summary.verdict}`;
  byId("verdict").className = summary.exitStatus ? "bad" : "good";
  const counts = Object.entries(summary.counts).map(([status, count]) =>
    searchLink("", status, element("b", { className: tone(status) }, number(count)), status));
  byId("verdict").append(
    element("h1", {}, summary.verdict),
    ...Object.entries(summary.run.drivers).map(([api, it]) => muted(`${api}: ${it.renderer}, ${it.version}`)),
    ...summary.run.absent_apis.map((api) =>
      element("p", { className: "note" }, `${api}: not tested, since the runner gives no such context`)),
    ...summary.notes.map((note) => element("p", { className: "note" }, note)),
    element("div", { className: "counts" }, counts),
  );
}

function picture(caption, width, height, base64) {
  const rgb = bytesOf(base64);
  const image = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = 3 * ((height - 1 - y) * width + x); // GL's rows run from the bottom up
      image.data.set([rgb[from], rgb[from + 1], rgb[from + 2], 255], 4 * (y * width + x));
    }
  }
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  const scale = Math.max(1, Math.floor(128 / Math.max(width, height)));
  Object.assign(canvas.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  return element("figure", {}, canvas, element("figcaption", {}, caption));
}

function pictures(encoded) {
  if (!encoded) return null;
  const [width, height, ...images] = encoded;
  const figures = ["expected", "actual", "difference"].map((name, at) => picture(name, width, height, images[at]));
  return element("div", { className: "pictures" }, figures);
}

function problemCard(problem, at) {
  const rules = problem.rules.map((id) => [code(id), " ", summary.rules[id]?.summary, " "]).flat();
  const chips = Object.entries(problem.shared).map(([axis, labels]) => code(`${axis}=${labels.join("|")}`));
  const head = [
    badge(problem.status),
    element("div", { className: "title" }, rules.length ? rules : problem.lines[0],
      element("div", { className: "chips" }, chips)),
    element("b", { className: "count" }, countOf(problem.count, "case")),
  ];
  const others = problem.names.slice(1).map((name) => element("li", {}, searchLink(name, "", code(name))));
  const hidden = problem.count - problem.names.length;
  return fold(head, () => [
    element("pre", {}, [problem.names[0], ...problem.lines].join("\n  ")),
    pictures(problem.pictures),
    element("ul", { className: "names" }, others),
    hidden && muted(`and ${number(hidden)} more, which results.csv and the search below name`),
  ], at === 0 && tone(problem.status) === "bad");
}

function showProblems() {
  const section = byId("problems");
  section.append(...summary.problems.map(problemCard));
  if (!summary.problems.length) section.append(muted("No case that ran has failed."));
  if (summary.hiddenProblems) section.append(muted(`and ${countOf(summary.hiddenProblems, "smaller problem")}`));
}

// Heat maps

function heatMap({ sweep, of, rows, columns, cells }) {
  const side = Math.max(rows.length, columns.length);
  const size = side <= 24 ? 18 : Math.max(3, Math.floor(520 / side));
  const labelled = size >= 12; // otherwise the readout names the cell under the pointer
  const canvas = element("canvas", { role: "img", ariaLabel: `${sweep}: a cell for each pair of ${of}s` });
  const pen = canvas.getContext("2d");
  const font = "11px system-ui, sans-serif";
  pen.font = font;
  const room = (labels) => (labelled ? Math.ceil(Math.max(...labels.map((it) => pen.measureText(it).width))) + 8 : 0);
  const [left, top] = [room(rows), room(columns)];
  const [width, height] = [left + columns.length * size, top + rows.length * size];
  const density = Math.ceil(devicePixelRatio);
  Object.assign(canvas, { width: width * density, height: height * density });
  canvas.style.width = `${width}px`;
  pen.scale(density, density);
  const painted = labelled ? size - 1 : size;
  cells.forEach((row, y) => [...row].forEach((kind, x) => {
    if (!CELLS[kind]) return;
    pen.fillStyle = CELLS[kind][0];
    pen.fillRect(left + x * size, top + y * size, painted, painted);
  }));
  if (labelled) {
    Object.assign(pen, { font, fillStyle: getComputedStyle(document.body).color, textBaseline: "middle" });
    pen.textAlign = "right";
    rows.forEach((label, y) => pen.fillText(label, left - 5, top + (y + 0.5) * size));
    pen.textAlign = "left";
    pen.rotate(-Math.PI / 2);
    columns.forEach((label, x) => pen.fillText(label, 5 - top, left + (x + 0.5) * size));
  }

  const readout = element("p", { className: "readout muted" }, "Point at a cell, or click it for its cases.");
  const cellAt = (event) => {
    const [x, y] = [Math.floor((event.offsetX - left) / size), Math.floor((event.offsetY - top) / size)];
    const kind = CELLS[cells[y]?.[x]];
    return kind && { row: rows[y], column: columns[x], meaning: kind[1] };
  };
  canvas.onmousemove = (event) => {
    const cell = cellAt(event);
    if (cell) readout.textContent = `${cell.row} as ${cell.column}: ${cell.meaning}`;
  };
  canvas.onclick = (event) => {
    const cell = cellAt(event);
    if (cell) searchFor(`${sweep}.${cell.row}.${cell.column}.`, "").then(() => byId("search").scrollIntoView());
  };
  return card(element("h3", {}, sweep), element("div", { className: "scroll" }, canvas), readout);
}

function showMatrices() {
  const section = byId("matrices");
  const matrices = summary.matrices.filter((matrix) => matrix.rows.length);
  if (!matrices.length) return section.append(muted("The run has no case of the target or format matrices."));
  const legend = Object.values(CELLS).map(([colour, meaning]) =>
    element("span", {}, element("i", { style: `background: ${colour}` }), meaning));
  section.append(
    muted("A row is the original texture's target or format, and a column is the view's."),
    element("div", { className: "legend" }, legend),
    element("div", { className: "maps" }, matrices.sort((a, b) => b.of.localeCompare(a.of)).map(heatMap)),
  );
}

// Coverage, skips and the driver

function coverageRow([id, { passed = 0, failed = 0, skipped = 0 }]) {
  const rule = summary.rules[id] ?? { summary: "", source: {} };
  const parts = Object.entries({ bad: failed, good: passed, plain: skipped }).filter(([, count]) => count);
  const bar = parts.map(([className, count]) => element("i", { className, style: `flex: ${count}` }));
  return [
    code(id),
    [rule.summary, " ", element("span", { className: "muted" }, Object.values(rule.source).join("; "))],
    element("div", { className: "bar" }, bar),
    passed,
    element("td", { className: failed ? "number bad" : "number" }, number(failed)),
    skipped,
  ];
}

function showCoverage() {
  const rules = Object.entries(summary.coverage);
  const wasRun = ([, tally]) => tally.passed || tally.failed;
  byId("coverage").append(muted(`Cases ran for ${rules.filter(wasRun).length} of ${countOf(rules.length, "rule")}.`));
  const areas = Map.groupBy(rules, ([id]) => id.split(".")[0]);
  for (const [area, members] of areas) {
    const broken = members.filter(([, tally]) => tally.failed).length;
    const head = [
      element("b", { className: "title" }, area),
      broken && element("span", { className: "badge bad" }, `${broken} broken`),
      element("span", { className: "count" }, `${members.filter(wasRun).length} of ${members.length} reached`),
    ].filter(Boolean);
    const columns = ["Rule", "Summary and source", "", "Passed", "Failed", "Skipped"];
    byId("coverage").append(fold(head, () => [table(columns, members.map(coverageRow))], areas.size <= 2));
  }
}

function showSkips() {
  const rows = summary.skips.map(([reason, count]) => [count, reason]);
  byId("skips").append(rows.length ? card(table(["Cases", "Reason"], rows)) : muted("No case was skipped."));
}

function showDriver() {
  const { run } = summary;
  const selections = run.selections.map(({ api, tier, include, exclude }) =>
    [api ?? "both APIs", `${tier} tier`, ...include, ...exclude.map((glob) => `not ${glob}`)].join(", "));
  byId("driver").append(card(table(null, [
    ["Runner", [run.runner, ...Object.entries(run.runner_options).map((pair) => pair.join("="))].join(" ")],
    ["Selection", selections.join("; ")],
    ["Shard", `${run.shard.start} of ${run.shard.fraction}`],
    ["Suite", `${run.suite.version}, specs ${run.suite.specs_hash}`],
    ["Started", `${run.started}, and took ${run.seconds.toFixed(1)} s`],
  ])));
  for (const [api, driver] of Object.entries(run.drivers)) {
    byId("driver").append(fold(`${api}: limits and extensions (${driver.vendor})`, () => [
      table(null, Object.entries(driver.limits).map(([name, value]) => [code(`GL_${name}`), value])),
      element("pre", {}, driver.extensions.join(" ")),
    ]));
  }
}

// Search

let unpacked;

async function unpackCases() {
  const packed = new Blob([bytesOf(byId("cases").textContent)]).stream();
  const cases = await new Response(packed.pipeThrough(new DecompressionStream("deflate"))).json();
  return { ...cases, names: cases.names ? cases.names.split(" ") : [] };
}

// Every word must be found in the name, in which the end counts as a dot. A * stands for anything.
function matcher(query) {
  const words = query.toLowerCase().split(/\s+/).map((word) => word.split("*"));
  return (name) => {
    const text = `${name.toLowerCase()}.`;
    return words.every((parts) => {
      let from = 0;
      return parts.every((part) => {
        const at = text.indexOf(part, from);
        from = at + part.length;
        return at >= 0;
      });
    });
  };
}

function caseCard(name, status, detail, open) {
  const api = name.split(".")[0];
  const rules = (detail.rules.length ? detail.rules : detail.checks).flatMap((id) => {
    const rule = summary.rules[id];
    if (!rule) return `rule ${id}`;
    const line = `rule ${id}${rule.source[api] ? ` (${rule.source[api]})` : ""}: ${rule.summary}`;
    return rule.interpretation ? [line, `this is an interpretation: ${rule.interpretation}`] : line;
  });
  const lines = [...detail.lines, ...rules, `rerun: ${summary.rerun} ${name}`];
  const head = [badge(status), element("code", { className: "title" }, name)];
  return fold(head, () => [element("pre", {}, lines.join("\n")), pictures(detail.pictures)], open);
}

async function search() {
  const cases = await (unpacked ??= unpackCases());
  const [query, wanted] = [byId("query").value.trim(), byId("status").value];
  const statusOf = (at) => summary.statuses[cases.statuses.charCodeAt(at) - "a".charCodeAt(0)];
  const matches = matcher(query);
  const found = [];
  if (query || wanted) {
    cases.names.forEach((name, at) => {
      if ((!wanted || statusOf(at) === wanted) && matches(name)) found.push(at);
    });
  }
  // The very name that was asked for comes first, and then the most urgent statuses.
  const rank = (at) => (cases.names[at] === query ? 0 : cases.statuses.charCodeAt(at));
  const shown = found.sort((a, b) => rank(a) - rank(b)).slice(0, SHOWN_MATCHES);
  const more = found.length > shown.length ? `; the first ${shown.length} are shown` : "";
  byId("found").textContent = query || wanted ? countOf(found.length, "case") + more : "";
  byId("matches").replaceChildren(...shown.map((at) =>
    caseCard(cases.names[at], statusOf(at), cases.details[cases.cases[at]], found.length === 1 || !rank(at))));
}

function searchFor(query, status) {
  byId("query").value = query;
  byId("status").value = status;
  return search();
}

function showSearch() {
  let pending;
  byId("status").append(...Object.keys(summary.counts).map((status) => element("option", {}, status)));
  byId("status").onchange = search;
  byId("query").oninput = () => {
    clearTimeout(pending);
    pending = setTimeout(search, 120);
  };
}

showVerdict();
showProblems();
showMatrices();
showCoverage();
showSkips();
showSearch();
showDriver();
