// The JavaScript starter's rules, filled in.

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./terms.js").Term} Term */

/** @type {(term: Term, state: State) => void} */
export function run(term, state) {
  switch (term.kind) {
    case "skip":
      return; // rule-skip: SKIP changes nothing.
    case "seq":
      return runSeq(term.terms, state);
    case "push":
      return runPush(term.value, term.register, state);
    case "pop":
      return runPop(term.value, term.register, state);
    case "if":
      return runIf(term.register, term.value, term.body, state);
    case "normal":
      return runNormal(term.body, state);
    case "for":
      return runFor(term.register, term.bodies, state);
    case "rof":
      return runRof(term.register, term.bodies, state);
  }
}

/** @type {(terms: Term[], state: State) => void} */
function runSeq(terms, state) {
  for (const term of terms) run(term, state);
}

/** @type {(value: bigint, register: string, state: State) => void} */
function runPush(value, register, state) {
  const stack = state.stack(register);
  if (state.counter === 0n) stack.push(value);
  else if (stack.top() !== value) state.counter -= 1n;
}

/** @type {(value: bigint, register: string, state: State) => void} */
function runPop(value, register, state) {
  const stack = state.stack(register);
  if (stack.top() !== value) state.counter += 1n;
  else if (state.counter === 0n) stack.pop();
}

/** @type {(register: string, value: bigint, body: Term, state: State) => void} */
function runIf(register, value, body, state) {
  if (state.stack(register).top() === value) run(body, state);
}

/** @type {(body: Term, state: State) => void} */
function runNormal(body, state) {
  run(body, state);
}

/** @type {(register: string, bodies: Term[], state: State) => void} */
function runFor(register, bodies, state) {
  iterate(state.stack(register).values(), bodies, state);
}

/** @type {(register: string, bodies: Term[], state: State) => void} */
function runRof(register, bodies, state) {
  iterate(state.stack(register).values().reverse(), bodies, state);
}

/** @type {(values: bigint[], bodies: Term[], state: State) => void} */
function iterate(values, bodies, state) {
  for (const value of values) run(bodies[Math.min(Number(value), bodies.length - 1)], state);
}
