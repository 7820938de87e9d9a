// `sample` on three.js and Node's own HTTP server. The one argument is the port.
import { createServer } from "node:http";
import { Vector3, Vector4 } from "three";
import { NURBSCurve } from "three/addons/curves/NURBSCurve.js";

function sample({ curve, count, format }) {
  const controls = curve.points.map(([x, y]) => new Vector4(x, y, 0, 1));
  const nurbs = new NURBSCurve(curve.degree, curve.knots, controls);
  const point = new Vector3();
  const rows = format === "f32" ? new Float32Array(3 * count) : null;
  const reply = { t: [], points: [] };
  for (let j = 0; j < count; j++) {
    const t = j / (count - 1);
    nurbs.getPoint(t, point);
    if (rows) {
      rows[3 * j] = t;
      rows[3 * j + 1] = point.x;
      rows[3 * j + 2] = point.y;
    } else {
      reply.t.push(t);
      reply.points.push([point.x, point.y]);
    }
  }
  return rows ? Buffer.from(rows.buffer) : JSON.stringify(reply);
}

createServer((request, response) => {
  const parts = [];
  request.on("data", (part) => parts.push(part));
  request.on("end", () => response.end(sample(JSON.parse(Buffer.concat(parts).toString()))));
}).listen(Number(process.argv[2]), "127.0.0.1");
