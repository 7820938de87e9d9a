// A typed client. Make its types with: npx openapi-typescript api/openapi.json -o splined.d.ts
import createClient from "openapi-fetch";
import type { paths } from "./splined.js";

// Naming the JSON media types leaves CSV and binary replies out of the result's type.
const splined = createClient<paths, `application/${string}json`>({
  baseUrl: process.env.SPLINED_URL ?? "http://localhost:8080",
});

// One round trip: a chain makes the circle, and `inspect` measures it.
const { data, error } = await splined.POST("/v1/inspect", {
  body: { curve: { op: "conic", center: [0, 0], radius: 2 } },
});
if (!data) throw new Error(error?.detail);

console.log(`length ${data.length.toFixed(6)}, area ${data.area?.toFixed(6)}`);
