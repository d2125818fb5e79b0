// Converts terms and states from and to their JSON forms.

import { Stack, State } from "./state.js";

/** @typedef {import("./terms.js").Term} Term */

/**
 * JSON.parse rounds numbers from 2^53 on, so those travel as strings.
 * @param {bigint} natural
 */
function naturalToJson(natural) {
  return natural < 2n ** 53n ? Number(natural) : String(natural);
}

/** @param {any} form */
export function stateFromJson(form) {
  const store = new Map();
  for (const [name, values] of Object.entries(form.store)) {
    store.set(name, new Stack(values.map(BigInt)));
  }
  return new State(store, BigInt(form.counter));
}

/** @param {State} state */
export function stateToJson(state) {
  const stacks = [...state.store].map(([name, stack]) => [name, stack.values().map(naturalToJson)]);
  return { store: Object.fromEntries(stacks), counter: naturalToJson(state.counter) };
}

/**
 * @param {any} form
 * @returns {Term}
 */
export function termFromJson(form) {
  return convertNaturals(form, BigInt);
}

/** @param {Term} term */
export function termToJson(term) {
  return convertNaturals(term, naturalToJson);
}

/**
 * A term differs from its JSON form only in its naturals.
 * @param {any} term
 * @param {(natural: any) => unknown} convert
 * @returns {any}
 */
function convertNaturals(term, convert) {
  const convertPart = (/** @type {any} */ part) => convertNaturals(part, convert);
  const copy = { ...term };
  if (term.value !== undefined) copy.value = convert(term.value);
  if (term.body) copy.body = convertPart(term.body);
  if (term.terms) copy.terms = term.terms.map(convertPart);
  if (term.bodies) copy.bodies = term.bodies.map(convertPart);
  return copy;
}
