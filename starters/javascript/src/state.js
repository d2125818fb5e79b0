// What a ForNo term acts on: a stack for each register, and one counter.

/** A stack of natural numbers. */
export class Stack {
  #topLast;

  /** @param {bigint[]} topFirst */
  constructor(topFirst = []) {
    this.#topLast = [...topFirst].reverse();
  }

  /** The top value, or undefined if the stack is empty. */
  top() {
    return this.#topLast.at(-1);
  }

  /** @param {bigint} value */
  push(value) {
    this.#topLast.push(value);
  }

  /** Removes the top value, which must be there. */
  pop() {
    if (this.#topLast.pop() === undefined) throw new RangeError("pop from an empty stack");
  }

  /** A copy of the values, from the top to the bottom. */
  values() {
    return [...this.#topLast].reverse();
  }

  /** What console.log shows. */
  [Symbol.for("nodejs.util.inspect.custom")]() {
    return this.values();
  }
}

export class State {
  /**
   * @param {Map<string, Stack>} store A Map, since a register may be named `__proto__`.
   * @param {bigint} counter
   */
  constructor(store, counter) {
    this.store = store;
    this.counter = counter;
  }

  /**
   * The stack of a register. One that was never used holds an empty stack.
   * @param {string} register
   */
  stack(register) {
    let stack = this.store.get(register);
    if (stack === undefined) {
      stack = new Stack();
      this.store.set(register, stack);
    }
    return stack;
  }
}
