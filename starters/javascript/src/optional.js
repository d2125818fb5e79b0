// The four operations that an interpreter may leave out. Write rules.js first.

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./terms.js").Term} Term */

/** Throwing this answers the request with `unsupported`. */
export class Unsupported extends Error {}

/**
 * inverse: the term that undoes `term`.
 *
 * Swap PUSH with POP and FOR with ROF, reverse each sequence, and invert each body where it stands.
 * @param {Term} term
 * @returns {Term}
 */
export function invert(term) {
  throw new Unsupported("invert is not written yet"); // LATER
}

/**
 * Runs `term` backwards, which changes `state` as running its inverse would.
 *
 * Only `forno test --reverse` and `forno fuzz --reverse` ask for this.
 * @param {Term} term
 * @param {State} state
 */
export function reverse(term, state) {
  throw new Unsupported("reverse is not written yet"); // LATER
}

/**
 * Whether `term` is a program, which it is if all of these hold at every depth.
 *
 * - strata-iteration, proviso-ii-lead: each FOR x and ROF x is in a NORMAL that lists x.
 * - strata-normal: no NORMAL is inside another.
 * - proviso-i: nothing inside IF x, FOR x or ROF x pushes or pops x.
 * - proviso-ii-write: nothing inside a NORMAL pushes or pops a register that it lists.
 * @param {Term} term
 * @returns {boolean}
 */
export function check(term) {
  throw new Unsupported("check is not written yet"); // LATER
}

/**
 * syntax-grammar: the term that `source` spells, or null if it spells none.
 *
 * README.md has the grammar.
 * @param {string} source
 * @returns {Term | null}
 */
export function parse(source) {
  throw new Unsupported("parse is not written yet"); // LATER
}
