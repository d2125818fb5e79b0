// Reads a JSON request from each line of input, and writes a JSON response to each.

import { Console } from "node:console";

import { stateFromJson, stateToJson, termFromJson, termToJson } from "./codec.js";
import { Unsupported, check, invert, parse, reverse } from "./optional.js";
import { run } from "./rules.js";

/** @param {any} request */
function answer(request) {
  switch (request.op) {
    case "run": {
      const state = stateFromJson(request.state);
      run(termFromJson(request.term), state);
      return { state: stateToJson(state) };
    }
    case "reverse": {
      const state = stateFromJson(request.state);
      reverse(termFromJson(request.term), state);
      return { state: stateToJson(state) };
    }
    case "invert":
      return { term: termToJson(invert(termFromJson(request.term))) };
    case "check":
      return { valid: check(termFromJson(request.term)) };
    case "parse": {
      const term = parse(request.source);
      return term ? { term: termToJson(term) } : { rejected: "the text is not a term" };
    }
    default:
      return { unsupported: `the operation ${request.op} is unknown` };
  }
}

/**
 * Names the exception and the line to look at, which for a stack is its caller.
 * @param {unknown} error
 */
function describe(error) {
  const trace = error instanceof Error ? (error.stack ?? "") : "";
  const place = trace.match(/src\/(?!state\.js)[\w-]+\.js:\d+/);
  return place ? `${place[0]}: ${error}` : String(error);
}

/** @param {string} line */
function respond(line) {
  let id = null;
  try {
    const request = JSON.parse(line);
    id = request.id;
    return JSON.stringify({ id, ...answer(request) });
  } catch (error) {
    if (error instanceof Unsupported) return JSON.stringify({ id, unsupported: error.message });
    return JSON.stringify({ id, error: describe(error) });
  }
}

/** @param {string} line */
function serve(line) {
  if (line.trim() !== "") process.stdout.write(`${respond(line)}\n`);
}

// A console.log in a rule goes to standard error, where it cannot spoil a response.
globalThis.console = new Console(process.stderr);

// Only a line feed ends a request. Some versions of readline also split at Unicode's separators.
let unfinished = "";
for await (const chunk of process.stdin.setEncoding("utf8")) {
  const lines = (unfinished + chunk).split("\n");
  unfinished = lines.pop() ?? "";
  lines.forEach(serve);
}
serve(unfinished);
