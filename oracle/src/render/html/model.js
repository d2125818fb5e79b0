"use strict";
// The tree and its states, from the data that data.rs describes. Nodes are numbered in reading
// order, so the nodes above node n are those from n + 1 to before n + size[n].

const { rules, texts, nodes, registers, counter, writes, cells } = JSON.parse(
  document.getElementById("data").textContent,
);
const count = nodes.rule.length;
const size = new Int32Array(count);
const parent = new Int32Array(count).fill(-1);
const indent = new Int32Array(count);

const ruleOf = (node) => rules[nodes.rule[node]];
const subjectOf = (node) => texts[nodes.subject[node]];
const nameOf = (register) => texts[registers[register][0]];
const isAtom = (node) => ["push", "pop"].includes(ruleOf(node));
const isFailedPop = (node) => ruleOf(node) === "pop" && nodes.detail[node] % 2 === 0;
const grouped = (number) => number.toLocaleString("en");
const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

function premisesOf(node) {
  return [node + 1, node + 1 + size[node + 1]].slice(0, nodes.premises[node]);
}

for (let node = count - 1; node >= 0; node--) {
  size[node] = 1;
  for (const premise of premisesOf(node)) {
    size[node] += size[premise];
    parent[premise] = node;
  }
}
for (let node = 1; node < count; node++) {
  indent[node] = indent[parent[node]] + (parent[node] === node - 1 ? 1 : 0);
}

const height = new Int32Array(cells.below.length);
cells.below.forEach((below, cell) => (height[cell] = below < 0 ? -1 - below : height[below] + 1));

const writesTo = [];
writes.register.forEach((register, write) => (writesTo[register] ??= []).push(write));

/** How many numbers of a sorted list are below the bound. */
function countBelow(sorted, bound) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A time is a number of writes done. These are the times at which a node starts and ends. */
const spanOf = (node) => [node, node + size[node]].map((at) => countBelow(writes.node, at));
const counterAt = (time) => texts[time === 0 ? counter : writes.counter[time - 1]];

function stackAt(register, time) {
  const own = writesTo[register] ?? [];
  const done = countBelow(own, time);
  return done === 0 ? registers[register][1] : writes.stack[own[done - 1]];
}

/** Up to `most` registers that a node leaves changed. */
function changedBy(node, most) {
  const [start, end] = spanOf(node);
  const byWrite = end - start < registers.length;
  const changed = new Set();
  for (let i = 0; i < Math.min(end - start, registers.length) && changed.size < most; i++) {
    const register = byWrite ? writes.register[start + i] : i;
    if (stackAt(register, start) !== stackAt(register, end)) changed.add(register);
  }
  return [...changed].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}

function showStack(cell, most) {
  const values = [];
  for (; values.length < most && cells.below[cell] >= 0; cell = cells.below[cell]) {
    values.push(texts[cells.top[cell]]);
  }
  if (height[cell] > 0) values.push(`… ${grouped(height[cell])} more`);
  return `[${values.join(", ")}]`;
}

/** The change of state at a node, on one line. */
function showChange(node) {
  const [start, end] = spanOf(node);
  const changed = changedBy(node, 4);
  const parts = changed.slice(0, 3).map((register) => {
    const [before, after] = [start, end].map((time) => showStack(stackAt(register, time), 5));
    return `${nameOf(register)}: ${changed.length === 1 ? `${before} ` : ""}→ ${after}`;
  });
  if (changed.length > 3) parts.push("and more");
  if (counterAt(start) !== counterAt(end)) {
    parts.unshift(`counter ${counterAt(start)} → ${counterAt(end)}`);
  }
  return parts.join(" · ");
}

const TABLE_ROWS = [
  "the counter is 0 and the top matches",
  "the counter is 0 and the top does not match",
  "the counter is above 0 and the top matches",
  "the counter is above 0 and the top does not match",
];

/** What the rule reads, besides its premises. */
function showCondition(node) {
  const detail = nodes.detail[node];
  if (isAtom(node)) return TABLE_ROWS[detail - 1];
  if (ruleOf(node) === "step") return `takes body ${detail}`;
  if (!["if-eq", "if-neq", "for", "rof"].includes(ruleOf(node))) return "";
  return `${nameOf(detail)} = ${showStack(stackAt(detail, spanOf(node)[0]), 5)}`;
}

/** A node's judgement, with the names to give its two states. */
function showJudgement(node, start, end) {
  return ["step", "base"].includes(ruleOf(node))
    ? `⟅${subjectOf(node)}, […], ${start}⟆ ⇓ ${end}`
    : `⟨${subjectOf(node)}, ${start}⟩ ⇓ ${end}`;
}
