// Prints, as a line of JSON for each GLB file named, the errors and warnings of the Khronos validator.
import fs from "node:fs";
import { createRequire } from "node:module";

/** @type {{validateBytes(data: Uint8Array, options: object): Promise<{issues: {messages: {severity: number, code: string, pointer?: string}[]}}>}} */
const validator = createRequire(import.meta.url)("gltf-validator");
const WARNING = 1;

for (const file of process.argv.slice(2)) {
  const report = await validator.validateBytes(new Uint8Array(fs.readFileSync(file)), { maxIssues: 0 });
  const faults = report.issues.messages.filter((m) => m.severity <= WARNING).map((m) => `${m.code} at ${m.pointer}`);
  console.log(JSON.stringify({ faults: faults.slice(0, 20) }));
}
