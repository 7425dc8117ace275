// Prints, as a line of JSON for each IFC4 file named, what web-ifc finds in it and what is wrong with it.
import fs from "node:fs";
import * as ifc from "web-ifc";

import { faultsOf, lineage } from "./schema.js";

/** @typedef {{class: string, name: string, parent: string, box: number[][] | null, properties: Record<string, Record<string, unknown>>}} Product */

const api = new ifc.IfcAPI();
await api.Init();
api.SetLogLevel(ifc.LogLevel.LOG_LEVEL_OFF);

/** @type {(model: number, id: number) => number[][] | null} */
function boxOf(model, id) {
  const [min, max] = [Infinity, -Infinity].map((far) => [far, far, far]);
  const placed = api.GetFlatMesh(model, id).geometries;
  for (let i = 0; i < placed.size(); i++) {
    const { geometryExpressID, flatTransformation: m } = placed.get(i);
    const geometry = api.GetGeometry(model, geometryExpressID);
    const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
    for (let v = 0; v < vertices.length; v += 6) {
      const [x, up, south] = [0, 1, 2].map((k) => m[k] * vertices[v] + m[4 + k] * vertices[v + 1] + m[8 + k] * vertices[v + 2] + m[12 + k]);
      [x, -south, up].forEach((along, k) => {
        min[k] = Math.min(min[k], along);
        max[k] = Math.max(max[k], along);
      });
    }
    geometry.delete();
  }
  return min[0] === Infinity ? null : [min, max];
}

/** @param {string} file */
function read(file) {
  const model = api.OpenModel(fs.readFileSync(file));
  /** @type {(id: number) => string} */
  const classOf = (id) => lineage(api.GetNameFromTypeCode(id < 0 ? -id : api.GetLineType(model, id)) ?? "")[0] ?? "";
  /** @type {Map<number, Product>} */
  const byLine = new Map();
  /** @type {Record<string, Product>} */
  const products = {};
  const [faults, guids, relationships] = [new Set(), new Set(), /** @type {number[]} */ ([])];
  const lines = api.GetAllLines(model);
  for (let i = 0; i < lines.size(); i++) {
    const id = lines.get(i);
    const [name, written] = [classOf(id), api.GetRawLineData(model, id).arguments];
    faultsOf(name, written, classOf).forEach((fault) => faults.add(fault));
    const kinds = lineage(name);
    if (!kinds.includes("IfcRoot")) continue;
    const guid = written[0].value;
    if (guids.has(guid) || !/^[0-3][\w$]{21}$/.test(guid)) faults.add(`${name} has the GlobalId ${guid}, which is taken or not valid`);
    guids.add(guid);
    if (kinds.includes("IfcRelationship")) relationships.push(id);
    if (kinds.includes("IfcProduct") || name === "IfcProject") {
      products[guid] = { class: name, name: written[2]?.value ?? "", parent: "", box: name !== "IfcProject" && written[6] ? boxOf(model, id) : null, properties: {} };
      byLine.set(id, products[guid]);
    }
  }
  const hung = new Set();
  for (const id of relationships) {
    const [kind, rel] = [classOf(id), api.GetLine(model, id)];
    const parent = rel.RelatingObject ?? (kind === "IfcRelVoidsElement" ? rel.RelatingBuildingElement : kind.includes("Contained") ? rel.RelatingStructure : null);
    const set = rel.RelatingPropertyDefinition && api.GetLine(model, rel.RelatingPropertyDefinition.value, true);
    for (const related of [rel.RelatedObjects ?? rel.RelatedElements ?? rel.RelatedOpeningElement ?? []].flat()) {
      const product = byLine.get(related.value);
      if (product && parent) {
        if (hung.has(kind + related.value)) faults.add(`${product.class} ${product.name} has more than one ${kind}`);
        hung.add(kind + related.value);
        product.parent = api.GetLine(model, parent.value).GlobalId.value;
      }
      for (const p of product && set ? (set.HasProperties ?? set.Quantities) : []) {
        const value = p.NominalValue ?? p.LengthValue ?? p.AreaValue ?? p.VolumeValue ?? p.WeightValue ?? p.CountValue;
        if (product) (product.properties[set.Name.value] ??= {})[p.Name.value] = { type: value?.name, value: value?.value };
      }
    }
  }
  for (const product of byLine.values()) {
    const needsParent = lineage(product.class).some((name) => name === "IfcSpatialStructureElement" || name === "IfcOpeningElement");
    if (needsParent && !product.parent) faults.add(`${product.class} ${product.name} belongs to nothing`);
  }
  const projects = api.GetLineIDsWithType(model, ifc.IFCPROJECT).size();
  if (projects !== 1) faults.add(`there are ${projects} projects`);
  const schema = api.GetModelSchema(model);
  api.CloseModel(model);
  return { schema, faults: [...faults].slice(0, 20), products };
}

for (const file of process.argv.slice(2)) console.log(JSON.stringify(read(file)));
