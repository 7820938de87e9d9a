// Draws a knot with three.js. An f32 reply is a vertex buffer as it arrives, with no parsing.
import * as THREE from "three";

const service = new URLSearchParams(location.search).get("service") ?? "http://localhost:8080";

const points = Array.from({ length: 12 }, (_, i) => {
  const a = (i * Math.PI) / 6;
  return [Math.sin(a) + 2 * Math.sin(2 * a), Math.cos(a) - 2 * Math.cos(2 * a), -Math.sin(3 * a)];
});
const response = await fetch(`${service}/v1/sample`, {
  method: "POST",
  body: JSON.stringify({
    curve: { op: "interpolate", points, closed: true },
    tolerance: 0.001,
    fields: ["points"],
    format: "f32",
  }),
});
if (!response.ok) throw new Error((await response.json()).detail);

const positions = new THREE.BufferAttribute(new Float32Array(await response.arrayBuffer()), 3);
const geometry = new THREE.BufferGeometry().setAttribute("position", positions);
const line = new THREE.Line(geometry, new THREE.LineBasicMaterial({ color: "orange" }));
const scene = new THREE.Scene().add(line);

const camera = new THREE.PerspectiveCamera(45, 640 / 480);
camera.position.z = 9;
const renderer = new THREE.WebGLRenderer({ canvas: document.querySelector("canvas") ?? undefined });
renderer.setAnimationLoop((milliseconds) => {
  line.rotation.y = milliseconds / 2000;
  renderer.render(scene, camera);
});
