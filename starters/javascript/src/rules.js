// The rules of ForNo. This is the file to edit: replace each TODO, from the top down.
//
// Each rule changes `state` in place, and has these to work with:
//
//   state.counter               the counter, a natural that all registers share
//   stack = state.stack("x")    the stack of the register x
//   stack.top()                 its top value, or undefined if it is empty
//   stack.push(n), stack.pop()  add or remove the top value
//   stack.values()              a copy of its values, from the top to the bottom
//
// Values and the counter are BigInts, so write 0n and 1n: `0n === 0` is false.
//
// Names such as rule-push and table-row-3 are clauses of ForNo's definition, spec/README.md in
// forno's source. The findings of `forno test` cite the same names.

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./terms.js").Term} Term */

/**
 * Runs any term, by the rule for its form.
 * @type {(term: Term, state: State) => void}
 */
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

/**
 * rule-seq: `T; U` runs T and then U, whatever counter T leaves.
 * @type {(terms: Term[], state: State) => void}
 */
function runSeq(terms, state) {
  for (const term of terms) run(term, state);
}

/**
 * rule-push: `PUSH[value] register`.
 *
 * The top matches if the stack is not empty and its top is `value`.
 *
 *     counter   top matches   what PUSH does           clause
 *     0         yes or no     pushes the value         table-row-1, table-row-2
 *     above 0   yes           nothing                  table-row-3
 *     above 0   no            lowers the counter by 1  table-row-4
 * @type {(value: bigint, register: string, state: State) => void}
 */
function runPush(value, register, state) {
  // TODO: write rule-push.
}

/**
 * rule-pop: `POP[value] register`.
 *
 * The top matches if the stack is not empty and its top is `value`.
 *
 *     counter   top matches   what POP does            clause
 *     0         yes           removes the top          table-row-1
 *     above 0   yes           nothing                  table-row-3
 *     any       no            raises the counter by 1  table-row-2, table-row-4
 * @type {(value: bigint, register: string, state: State) => void}
 */
function runPop(value, register, state) {
  // TODO: write rule-pop.
}

/**
 * rule-if-eq and rule-if-neq: `IF register = value {body}`.
 *
 * Run the body once if the top of the register is `value`, whatever the counter is.
 * If the top is another value, or the stack is empty, do nothing.
 * @type {(register: string, value: bigint, body: Term, state: State) => void}
 */
function runIf(register, value, body, state) {
  // TODO: write rule-if-eq and rule-if-neq.
}

/**
 * rule-n: `NORMAL x, y {body}`.
 *
 * Run the body once. The list of registers has no effect on a run.
 * @type {(body: Term, state: State) => void}
 */
function runNormal(body, state) {
  // TODO: write rule-n.
}

/**
 * rule-for: `FOR register {bodies[0]} {bodies[1]} ...`.
 *
 * Call `iterate` on the values that the register holds now, from the top to the bottom.
 * FOR itself removes nothing from the register.
 * @type {(register: string, bodies: Term[], state: State) => void}
 */
function runFor(register, bodies, state) {
  // TODO: write rule-for.
}

/**
 * rule-rof: `ROF register {bodies[0]} {bodies[1]} ...`.
 *
 * Do as FOR does, but visit the values from the bottom to the top.
 * @type {(register: string, bodies: Term[], state: State) => void}
 */
function runRof(register, bodies, state) {
  // TODO: write rule-rof.
}

/**
 * rule-step and rule-base: the loop that FOR and ROF share.
 *
 * For each value i in turn, run bodies[i], or the last body if i is past the last.
 * With no values, do nothing. Findings name `step` until FOR and ROF call this.
 * @type {(values: bigint[], bodies: Term[], state: State) => void}
 */
function iterate(values, bodies, state) {
  // TODO: write rule-step and rule-base.
}
