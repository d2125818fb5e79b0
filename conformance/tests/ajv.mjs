// Has Ajv, in its strict mode, load the schemas of an exported corpus and judge documents by them.
// usage: node ajv.mjs FOLDER-WITH-AJV EXPORTED-CORPUS REPORT
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const [tools, corpus, report] = process.argv.slice(2);
const Ajv = createRequire(resolve(tools, "index.js"))("ajv/dist/2020");
const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const readAll = (folder) => readdirSync(folder).map((name) => read(join(folder, name)));
const responses = (name) =>
  readFileSync(new URL(`responses/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const ajv = new Ajv({ strictTypes: true, schemas: readAll(join(corpus, "schema")) });
const judged = [
  ["cases", readAll(join(corpus, "run")), true],
  ["report", [read(report)], true],
  ["request", read(report).findings.map((finding) => finding.request), true],
  ["response", responses("valid"), true],
  ["response", responses("invalid"), false],
];
for (const [schema, documents, isValid] of judged) {
  assert.ok(documents.length > 0, `there is no ${schema} to judge`);
  for (const document of documents) {
    const verdict = ajv.validate(`${schema}.schema.json`, document);
    assert.equal(verdict, isValid, `${JSON.stringify(document).slice(0, 200)}: ${ajv.errorsText()}`);
  }
  console.log(`Ajv ${isValid ? "takes" : "refuses"} ${documents.length} by ${schema}.schema.json`);
}
