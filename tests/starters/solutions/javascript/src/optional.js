// The JavaScript starter's optional operations, filled in.

import { run } from "./rules.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./terms.js").Term} Term */

export class Unsupported extends Error {}

const REGISTER = /^(?!(SKIP|PUSH|POP|IF|NORMAL|FOR|ROF)$)[A-Za-z_]/;
const NUMERAL = /^\d/;

/** @type {(term: Term) => Term} */
export function invert(term) {
  switch (term.kind) {
    case "skip":
      return term;
    case "seq":
      return { ...term, terms: term.terms.map(invert).reverse() };
    case "push":
    case "pop":
      return { ...term, kind: term.kind === "push" ? "pop" : "push" };
    case "if":
    case "normal":
      return { ...term, body: invert(term.body) };
    default:
      return { ...term, kind: term.kind === "for" ? "rof" : "for", bodies: term.bodies.map(invert) };
  }
}

/** @type {(term: Term, state: State) => void} */
export function reverse(term, state) {
  run(invert(term), state);
}

/** @type {(term: Term, tested?: string[], normal?: string[]) => boolean} */
export function check(term, tested = [], normal = []) {
  switch (term.kind) {
    case "skip":
      return true;
    case "seq":
      return term.terms.every((part) => check(part, tested, normal));
    case "push":
    case "pop":
      return !tested.includes(term.register) && !normal.includes(term.register);
    case "if":
      return check(term.body, [...tested, term.register], normal);
    case "normal":
      return normal.length === 0 && check(term.body, tested, term.registers);
    default:
      return normal.includes(term.register) && term.bodies.every((b) => check(b, tested, normal));
  }
}

/** @type {(source: string) => Term | null} */
export function parse(source) {
  const tokens = (source.match(/[A-Za-z_]\w*|\d+|[^ \t\r\n]/g) ?? []).reverse();
  /** @type {(mark: string) => boolean} */
  const accept = (mark) => tokens.at(-1) === mark && Boolean(tokens.pop());
  /** @type {(pattern: RegExp) => string} */
  const take = (pattern) => {
    const token = tokens.pop() ?? "";
    if (!pattern.test(token)) throw new SyntaxError(token);
    return token;
  };

  /** @type {() => Term} */
  const sequence = () => {
    const terms = [command()];
    while (accept(";")) terms.push(command());
    return terms.length > 1 ? { kind: "seq", terms } : terms[0];
  };
  /** @type {() => Term} */
  const block = () => {
    take(/\{/);
    const body = sequence();
    take(/\}/);
    return body;
  };
  /** @type {() => Term} */
  const command = () => {
    const kind = take(/^(SKIP|PUSH|POP|IF|NORMAL|FOR|ROF)$/).toLowerCase();
    if (kind === "skip") return { kind };
    if (kind === "push" || kind === "pop") {
      const [, numeral] = [take(/\[/), take(NUMERAL), take(/\]/)];
      return { kind, value: BigInt(numeral), register: take(REGISTER) };
    }
    const register = take(REGISTER);
    if (kind === "if") {
      take(/=/);
      return { kind, register, value: BigInt(take(NUMERAL)), body: block() };
    }
    if (kind === "normal") {
      const registers = [register];
      while (accept(",")) registers.push(take(REGISTER));
      return { kind, registers, body: block() };
    }
    const bodies = [block()];
    while (tokens.at(-1) === "{") bodies.push(block());
    return { kind: kind === "for" ? "for" : "rof", register, bodies };
  };

  try {
    const term = sequence();
    return tokens.length === 0 ? term : null;
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}
