// The eight forms of a ForNo term, as types for your editor.

/**
 * @typedef {{ kind: "skip" }
 *   | { kind: "seq", terms: Term[] }
 *   | { kind: "push", value: bigint, register: string }
 *   | { kind: "pop", value: bigint, register: string }
 *   | { kind: "if", register: string, value: bigint, body: Term }
 *   | { kind: "normal", registers: string[], body: Term }
 *   | { kind: "for", register: string, bodies: Term[] }
 *   | { kind: "rof", register: string, bodies: Term[] }
 * } Term
 */

export {};
