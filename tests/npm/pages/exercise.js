// What the pages and the workers do with the package.

async function exercise(geometry) {
  const curve = { points: [[0, 0], [1, 2], [2, 0]] };
  const table = await geometry.sample({ curve, count: 3, fields: ["points"], format: "f32" });
  const data = await new Blob(['<svg><rect width="4" height="3"/></svg>']).arrayBuffer();
  const { curves } = await geometry.import({ format: "svg", data });
  const { area } = await geometry.boolean({ regions: curves });
  const refused = async () => geometry.sample({ curve: { ...curve, knots: [0, 1] } });
  const code = await refused().catch((error) => error.code);
  return { vertices: [...table], columns: table.columns, area, code };
}

async function exerciseBoth({ load, connect }, service) {
  return { load: await exercise(await load()), connect: await exercise(connect(service)) };
}

export function runWorker(splined) {
  onmessage = async ({ data }) => postMessage(await exerciseBoth(splined, data));
}

export async function runPage(splined, worker) {
  const service = new URLSearchParams(location.search).get("service");
  const inWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  worker.postMessage(service);
  const results = { page: await exerciseBoth(splined, service), worker: await inWorker };
  document.body.appendChild(document.createElement("pre")).textContent = JSON.stringify(results);
}
