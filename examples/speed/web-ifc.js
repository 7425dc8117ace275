// The baseline for imports. For each IFC file named on a line of standard input, prints as a line of JSON
// how long web-ifc takes to open it and make its meshes, and how many triangles they have.
import fs from "node:fs";
import readline from "node:readline";
import * as ifc from "web-ifc";

const api = new ifc.IfcAPI();
await api.Init();
api.SetLogLevel(ifc.LogLevel.LOG_LEVEL_OFF);

/** @type {(data: Uint8Array) => {seconds: number, triangles: number}} */
function mesh(data) {
  const began = performance.now();
  const model = api.OpenModel(data);
  let triangles = 0;
  api.StreamAllMeshes(model, ({ geometries }) => {
    for (let i = 0; i < geometries.size(); i++) {
      const geometry = api.GetGeometry(model, geometries.get(i).geometryExpressID);
      triangles += geometry.GetIndexDataSize() / 3;
      geometry.delete();
    }
  });
  const seconds = (performance.now() - began) / 1000;
  api.CloseModel(model);
  return { seconds, triangles };
}

for await (const file of readline.createInterface({ input: process.stdin })) console.log(JSON.stringify(mesh(fs.readFileSync(file))));
