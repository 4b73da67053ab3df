// The peers' side: one three.js renderer, and the scenes that take turns in it.

import * as THREE from "three/webgpu";
import { cloudCamera, trailCamera } from "/bench-scenes.js";
import { clipmap, FIELD, sheet } from "./meshes.js";
import { particles } from "./three-particles.js";
import { Field, snow } from "./three-snow.js";

const renderer = new THREE.WebGPURenderer({ antialias: false, alpha: false });
renderer.setSize(innerWidth, innerHeight);
renderer.info.autoReset = false; // or the renderer's own loop clears the count before it is read
renderer.outputColorSpace = THREE.LinearSRGBColorSpace; // spares it a full-screen pass
document.body.append(renderer.domElement);
await renderer.init();
if (!renderer.backend.isWebGPUBackend) throw new Error("three.js fell back to WebGL");

const peers = {};

function cameraAt({ position, target, fov }) {
  const camera = new THREE.PerspectiveCamera(fov, innerWidth / innerHeight, 0.1, 200);
  camera.position.set(...position);
  camera.lookAt(...target);
  return camera;
}

export async function startSnow(name, heightsURL) {
  const field = new Field(new Float32Array(await (await fetch(heightsURL)).arrayBuffer()));
  const mesh = name === "grid" ? sheet(FIELD.points - 1, FIELD.spacing) : clipmap(trailCamera.position);
  peers[name] = { ...snow(renderer, field, mesh), camera: cameraAt(trailCamera) };
}

export function startParticles(kind, count) {
  const level = new Field(new Float32Array(FIELD.points ** 2));
  peers[kind] = { ...particles(renderer, level, kind, count), camera: cameraAt(cloudCamera) };
  for (let i = 0; i < 15; i++) peers[kind].tick(); // to the mean age of Firn's
}

function draw(name) {
  renderer.info.reset();
  renderer.render(peers[name].scene, peers[name].camera);
}

export async function frame(name) {
  peers[name].tick();
  draw(name);
  await renderer.backend.device.queue.onSubmittedWorkDone();
}

export async function picture(name) {
  draw(name);
  return harness.base64(await new Promise((resolve) => { renderer.domElement.toBlob(resolve); }));
}
