// The peer: snow as a uniform grid in three.js. Its heights and normals are baked into the vertices,
// which is the least work a grid can be; snow that deforms would also read a texture for each.

import * as THREE from "three/webgpu";

const renderer = new THREE.WebGPURenderer({ antialias: false, alpha: false });
const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera(50, innerWidth / innerHeight, 0.1, 200);

export async function start({ position, target, fov }, { points, spacing }, heightsURL) {
  const heights = new Float32Array(await (await fetch(heightsURL)).arrayBuffer());
  const side = (points - 1) * spacing;
  const geometry = new THREE.PlaneGeometry(side, side, points - 1, points - 1).rotateX(-Math.PI / 2);
  heights.forEach((y, i) => geometry.attributes.position.setY(i, y));
  geometry.deleteAttribute("uv").computeVertexNormals();

  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(-0.56, 0.61, -0.56);
  scene.add(new THREE.Mesh(geometry, new THREE.MeshLambertNodeMaterial()), sun, new THREE.AmbientLight(0xffffff, 0.6));

  camera.fov = fov;
  camera.position.set(...position);
  camera.lookAt(...target);
  camera.updateProjectionMatrix();

  renderer.setSize(innerWidth, innerHeight);
  renderer.info.autoReset = false; // or the renderer's own loop clears the count before it is read
  document.body.append(renderer.domElement);
  await renderer.init();
  if (!renderer.backend.isWebGPUBackend) throw new Error("three.js fell back to WebGL");
}

export async function frame() {
  renderer.info.reset();
  renderer.render(scene, camera);
  await renderer.backend.device.queue.onSubmittedWorkDone();
}

export const triangles = () => renderer.info.render.triangles;
