// The page. Only the rows in sight exist as elements, so a tree of any size scrolls alike.

const ROW_HEIGHT = 26;
// Browsers cap the height of an element. Past this, a pixel of scrolling moves further.
const TALLEST = 8_000_000;
const DEEPEST_INDENT = 24;
const ROWS_AT_FIRST = 2000;
const REGISTERS_SHOWN = 60;

const byId = (id) => document.getElementById(id);
const tree = byId("tree");
const folded = new Uint8Array(count);
const deepest = indent.reduce((a, b) => Math.max(a, b));
const rowBuffer = new Int32Array(count);
let rows; // the nodes that no fold hides
let firstRow = 0;
let selected = 0;
let level;

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

const ruleChip = (node) => element("span", `rule ${ruleOf(node)}`, ruleOf(node));
const rowsInSight = () => Math.max(1, Math.floor(tree.clientHeight / ROW_HEIGHT));
const lastFirstRow = () => Math.max(0, rows.length - rowsInSight());
const scrollRange = () => Math.min(lastFirstRow() * ROW_HEIGHT, TALLEST);
const rowOf = (node) => countBelow(rows, node + 1) - 1;

function listRows() {
  let length = 0;
  for (let node = 0; node < count; node += folded[node] ? size[node] : 1) {
    rowBuffer[length++] = node;
  }
  rows = rowBuffer.subarray(0, length);
}

function drawRow(node) {
  const isLeaf = size[node] === 1;
  const guides = element("span", "indent");
  guides.style.width = `${16 * Math.min(indent[node], DEEPEST_INDENT)}px`;
  const twisty = element("span", "twisty", isLeaf ? "" : folded[node] ? "▸" : "▾");
  twisty.ariaHidden = true;
  const row = element("div", "row", guides, twisty);
  if (indent[node] > DEEPEST_INDENT) row.append(element("span", "count", `depth ${indent[node]}`));
  row.append(ruleChip(node), element("code", "", subjectOf(node)));
  if (["step", "if-neq"].includes(ruleOf(node))) {
    row.append(element("span", "note", showCondition(node)));
  }
  if (folded[node]) row.append(element("span", "count", counted(size[node], "node")));
  row.append(element("span", "change", showChange(node)));
  row.classList.toggle("leaf", isLeaf);
  row.classList.toggle("failed", isFailedPop(node));
  row.dataset.node = node;
  return Object.assign(row, {
    id: `node-${node}`,
    role: "treeitem",
    ariaLevel: indent[node] + 1,
    ariaSelected: node === selected,
    ariaExpanded: isLeaf ? null : !folded[node],
  });
}

function drawRows() {
  byId("extent").style.height = `${scrollRange() + tree.clientHeight}px`;
  const inSight = rows.subarray(firstRow, firstRow + rowsInSight());
  byId("rows").replaceChildren(...Array.from(inSight, drawRow));
}

function drawInference() {
  const premises = premisesOf(selected);
  const states = premises.length === 2 ? ["ω", "ω″", "ω′"] : ["ω", "ω′"];
  const links = premises.map((premise, i) => {
    const link = element("button", "", showJudgement(premise, states[i], states[i + 1]));
    link.onclick = () => jumpTo(premise);
    return link;
  });
  byId("node-title").textContent = `Node ${selected}`;
  byId("inference").replaceChildren(
    element("div", "", showCondition(selected)),
    ...links,
    element("hr", ""),
    ruleChip(selected),
    element("div", "", showJudgement(selected, "ω", "ω′")),
  );
}

/** The counter, the changed registers, and then the others that hold anything. */
function drawState() {
  const span = spanOf(selected);
  const changed = changedBy(selected, REGISTERS_SHOWN + 1);
  const shown = new Set(changed);
  for (let i = 0; i < registers.length && shown.size <= REGISTERS_SHOWN; i++) {
    if (height[stackAt(i, span[0])] > 0) shown.add(i);
  }
  const line = (name, isChanged, values) => {
    const columns = values.map((value) => element("td", "", value));
    return element("tr", isChanged ? "changed" : "", element("th", "", name), ...columns);
  };
  const counters = span.map(counterAt);
  const lines = [...shown].map((register, i) => {
    if (i === REGISTERS_SHOWN) return line("and more", false, ["…", "…"]);
    const stacks = span.map((time) => showStack(stackAt(register, time), 16));
    return line(nameOf(register), i < changed.length, stacks);
  });
  byId("state").replaceChildren(line("counter", counters[0] !== counters[1], counters), ...lines);
}

/** Selects the node of a row, and scrolls until `margin` rows around it are in sight. */
function selectRow(wanted, margin = 0) {
  const row = Math.max(0, Math.min(wanted, rows.length - 1));
  selected = rows[row];
  firstRow = Math.max(Math.min(firstRow, row - margin), row + margin + 1 - rowsInSight());
  firstRow = Math.max(0, Math.min(firstRow, lastFirstRow()));
  drawRows();
  tree.scrollTop = (firstRow / (lastFirstRow() || 1)) * scrollRange();
  tree.setAttribute("aria-activedescendant", `node-${selected}`);
  drawInference();
  drawState();
}

function jumpTo(node) {
  for (let below = parent[node]; below >= 0; below = parent[below]) folded[below] = 0;
  listRows();
  selectRow(rowOf(node), Math.floor(rowsInSight() / 3));
  tree.focus();
}

function toggle(node) {
  if (size[node] > 1) folded[node] ^= 1;
  listRows();
  selectRow(rowOf(node));
}

function foldFrom(wanted) {
  level = Math.max(0, Math.min(wanted, deepest));
  for (let node = 0; node < count; node++) {
    // The rest of a sequence or loop stays open, so that one click unfolds all its items.
    const opensLevel = node === 0 || parent[node] === node - 1;
    folded[node] = opensLevel && size[node] > 1 && indent[node] >= level;
  }
  listRows();
  selectRow(rowOf(selected));
}

/** The deepest level that shows few enough rows to take in. */
function firstLevel() {
  const atIndent = new Int32Array(deepest + 1);
  indent.forEach((depth) => atIndent[depth]++);
  let [depth, total] = [1, atIndent[0]];
  while (depth < deepest && (total += atIndent[depth]) <= ROWS_AT_FIRST) depth++;
  return depth;
}

function findNext(matches, otherwise) {
  for (let offset = 1; offset <= count; offset++) {
    const node = (selected + offset) % count;
    if (matches(node)) {
      byId("status").value = node <= selected ? "Went on from the top." : "";
      return jumpTo(node);
    }
  }
  byId("status").value = otherwise;
}

function find(query) {
  const number = /^#(\d+)$/.exec(query)?.[1];
  if (number) return findNext((node) => node === Number(number), `There is no node ${number}.`);
  const matches = rules.includes(query)
    ? (node) => ruleOf(node) === query
    : (node) => subjectOf(node).includes(query);
  findNext(matches, "No node matches.");
}

const move = (by) => selectRow(rowOf(selected) + by);
const isOpen = () => size[selected] > 1 && !folded[selected];
const findAgain = () => find(byId("query").value.trim());

/** The node under which this one is indented. */
function holderOf(node) {
  while (node > 0 && parent[node] !== node - 1) node = parent[node];
  return Math.max(0, node - 1);
}

const KEYS = {
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
  PageDown: () => move(rowsInSight()),
  PageUp: () => move(-rowsInSight()),
  Home: () => selectRow(0),
  End: () => selectRow(count),
  ArrowLeft: () => (isOpen() ? toggle(selected) : selectRow(rowOf(holderOf(selected)))),
  ArrowRight: () => (folded[selected] ? toggle(selected) : move(isOpen() ? 1 : 0)),
  Enter: () => toggle(selected),
  " ": () => toggle(selected),
  "-": () => foldFrom(level - 1),
  "+": () => foldFrom(level + 1),
  "*": () => foldFrom(deepest),
  "/": () => byId("query").select(),
  n: findAgain,
};

tree.onkeydown = (event) => {
  if (!Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  KEYS[event.key]();
};
tree.onclick = (event) => {
  const row = event.target.closest(".row");
  if (!row) return;
  const node = Number(row.dataset.node);
  if (event.target.matches(".twisty, .count") || event.detail === 2) toggle(node);
  else selectRow(rowOf(node));
};
tree.onscroll = () => {
  const row = Math.round((tree.scrollTop / (scrollRange() || 1)) * lastFirstRow());
  if (row === firstRow) return;
  firstRow = Math.max(0, Math.min(row, lastFirstRow()));
  drawRows();
};
byId("tools").onsubmit = (event) => {
  event.preventDefault();
  findAgain();
};
byId("next-failure").onclick = () => findNext(isFailedPop, "No pop fails.");
byId("fold-level").onclick = KEYS["-"];
byId("unfold-level").onclick = KEYS["+"];
byId("unfold-all").onclick = KEYS["*"];
window.onresize = () => move(0);
window.onhashchange = () => /^#\d+$/.test(location.hash) && find(location.hash);

const lastCounter = counterAt(writes.node.length);
const soundness = lastCounter === "0" ? "sound" : `unsound, with counter ${lastCounter}`;
byId("summary").textContent = `${counted(count, "node")}. The final state is ${soundness}.`;
byId("tools").hidden = document.querySelector("main").hidden = false;
foldFrom(firstLevel());
window.onhashchange();
tree.focus();
