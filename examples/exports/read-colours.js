// Prints, as a line of JSON for each IFC file named, the colours in which web-ifc draws each product: rrggbb, with the opacity after it unless that is full.
import fs from "node:fs";
import * as ifc from "web-ifc";

const api = new ifc.IfcAPI();
await api.Init();
api.SetLogLevel(ifc.LogLevel.LOG_LEVEL_OFF);

/** @param {number} share */
const hex = (share) => Math.round(255 * share).toString(16).padStart(2, "0");

/** The axis of a wall is listed too. @param {number} model @param {number} id */
const isSurface = (model, id) => !/Polyline|Curve/i.test(api.GetNameFromTypeCode(api.GetLineType(model, id)));

for (const file of process.argv.slice(2)) {
  const model = api.OpenModel(fs.readFileSync(file));
  /** @type {Record<string, string[]>} */
  const products = {};
  api.StreamAllMeshes(model, ({ expressID, geometries }) => {
    const placed = Array.from({ length: geometries.size() }, (_, i) => geometries.get(i));
    const surfaces = placed.filter(({ geometryExpressID }) => isSurface(model, geometryExpressID));
    const names = surfaces.map(({ color: { x, y, z, w } }) => (w < 1 ? [x, y, z, w] : [x, y, z]).map(hex).join(""));
    products[api.GetLine(model, expressID).GlobalId.value] = [...new Set(names)].sort();
  });
  api.CloseModel(model);
  console.log(JSON.stringify(products));
}
