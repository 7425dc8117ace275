// Checks the instances of an IFC4 file against the schema, as web-ifc's type declarations give it.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** @typedef {{type: number, value?: unknown, typecode?: number} | null | unknown[]} Argument */
/** @typedef {{name: string, type: string, optional: boolean}} Attribute */

const [STRING, TYPED, ENUM, REAL, REFERENCE, INTEGER] = [1, 2, 3, 4, 5, 10];

const folder = path.dirname(createRequire(import.meta.url).resolve("web-ifc"));
const declared = fs.readFileSync(path.join(folder, "ifc-schema.d.ts"), "utf8").split("export declare namespace ").find((part) => part.startsWith("IFC4 ")) ?? "";

/** @type {Map<string, {name: string, parent: string, attributes: Attribute[], choices: string[], body: string}>} */
const classes = new Map();
for (const [, name, parent, body] of declared.matchAll(/class (\w+)(?: extends (\w+))? \{\n(.*?) {4}\}/gs)) {
  const attributes = (/constructor\((.*)\)/.exec(body)?.[1] ?? "").split(", ").filter(Boolean).map((parameter) => {
    const [name, type] = parameter.split(": ");
    return { name, type, optional: type.endsWith("| null") };
  });
  classes.set(name.toUpperCase(), { name, parent: parent ?? "", attributes, body, choices: [...body.matchAll(/static (\w+)/g)].map((m) => m[1]) });
}
const selects = new Map([...declared.matchAll(/type (\w+) = (.*);/g)].map(([, name, type]) => [name, type]));

/** @type {(type: string) => string[]} */
const namesIn = (type) => [...new Set(type.match(/Ifc\w+/g))].flatMap((name) => (selects.has(name) ? namesIn(selects.get(name) ?? "") : [name]));

/** @type {(name: string) => string[]} */
export function lineage(name) {
  const found = classes.get(name.toUpperCase());
  return found ? [found.name, ...lineage(found.parent)] : [];
}

/** @type {Map<string, string[]>} */
const allowedBy = new Map();

/**
 * @param {Argument} argument one that is set
 * @param {string} type
 * @param {(id: number) => string} classOf
 * @returns {boolean}
 */
function suits(argument, type, classOf) {
  const allowed = allowedBy.get(type) ?? namesIn(type);
  allowedBy.set(type, allowed);
  if (argument === null) return false;
  if (Array.isArray(argument)) {
    return /\[\]|Compound/.test(type) && argument.length > 0 && argument.every((item) => suits(/** @type {Argument} */ (item), type, classOf));
  }
  const kinds = allowed.map((name) => classes.get(name.toUpperCase()));
  switch (argument.type) {
    case REFERENCE:
      return lineage(classOf(Number(argument.value))).some((name) => allowed.includes(name));
    case TYPED:
      return allowed.includes(classOf(-Number(argument.typecode)));
    case ENUM:
      return typeof argument.value === "string" && !/^[TFU]$/.test(argument.value)
        ? kinds.some((kind) => kind?.choices.includes(String(argument.value)))
        : /Boolean|Logical/.test(type);
    case STRING:
      return kinds.some((kind) => kind?.body.includes("value: string")) && (!/Label|Identifier/.test(type) || [...String(argument.value)].length <= 255);
    case REAL:
    case INTEGER:
      return /Measure|Integer|Real|Count|number/.test(type) && (!type.includes("IfcPositive") || Number(argument.value) > 0);
    default:
      return false;
  }
}

/**
 * Returns what is wrong with one instance.
 * @param {string} name its class
 * @param {Argument[]} given its arguments, less the derived ones
 * @param {(id: number) => string} classOf names the class of an instance or, given its negative, that of a type code
 */
export function faultsOf(name, given, classOf) {
  const attributes = classes.get(name.toUpperCase())?.attributes;
  if (!attributes) return [`IFC4 has no ${name}`];
  if (given.length !== attributes.length) return [`${name} has ${given.length} attributes, not ${attributes.length}`];
  return attributes.flatMap(({ name: attribute, type, optional }, i) => {
    const fine = given[i] === null ? optional : suits(given[i], type, classOf) && Array.isArray(given[i]) === /\[\]|Compound/.test(type);
    return fine ? [] : [`${name}.${attribute} cannot be ${JSON.stringify(given[i]).slice(0, 80)}`];
  });
}
