// GPU culling and LOD selection for the herd. One thread a creature. place_herd runs once a frame, and cull_herd
// once a view: it appends the creature to the list of each LOD that shows it, and counts it into that LOD's
// indirect draw.
//
// Within a chain of meshes, the LOD is chosen by its error on screen. From one chain to the next, and on to the
// impostor, there is a dithered crossfade: a creature is then in two lists, with complementary ranges of a
// per-pixel dither value, so that each pixel is drawn by exactly one.

#include "lib/culling.wgsl"
#include "herd/visible.wgsl"

// Where each crossfade starts and ends, in metres through the reference lens. Tuned by eye.
const FADE_TO_BARE = vec2f(7, 8.5);
const FADE_TO_IMPOSTOR = vec2f(30, 36);
const REFERENCE_LENS = 0.466; // tan(25°), for a vertical field of view of 50°

// The error of a mesh, in pixels. A bare one stands in for fur, which is rougher than this.
const FURRED_PIXEL_ERROR = 0.5;
const BARE_PIXEL_ERROR = 1.0;

const BROWN_COAT = vec3f(1.7, 1.15, 0.68); // multiplies the model's grey

var<storage> dissolveTimes: array<DissolveTime>;
var<storage, read_write> herdInstancesOut: array<HerdInstance>;
var<storage, read_write> herdListsOut: array<u32>;
var<storage, read_write> herdDraws: array<atomic<u32>>; // a DrawIndexed for each LOD

// Coats run from grey to brown, and about one in ten is pale. Tuned by eye.
fn coat_tint(creature: Creature) -> vec3f {
  let hue = mix(vec3f(1), BROWN_COAT, smoothstep(0.25, 0.9, creature.traits.w));
  let brightness = 0.65 + 0.7 * creature.traits.z + 2.5 * smoothstep(0.88, 1, creature.traits.z);
  return hue * brightness;
}

// The two cuts are those of the last frame and of this one. A frame thus hides exactly what the last
// one emitted, and no pixel is missed however many ticks lie between them.
// Reads: course, dissolveTimes
// Writes: herdInstancesOut
@compute @workgroup_size(HERD_GROUP)
fn place_herd(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= herd.count {
    return;
  }
  let creature = creature_at(id.x);
  let placement = placement_at(creature, frame.time);
  let elapsed = frame.ticks / 60; // seconds
  let last_cut = dissolve_cut_at(dissolveTimes[id.x], placement.lap, frame.time - elapsed);
  let cut = dissolve_cut_at(dissolveTimes[id.x], placement.lap, frame.time);
  let lod_distance = distance(placement.position, frame.eye) * length(frame.up) / REFERENCE_LENS;
  let dither_ends = vec3f(
    smoothstep(FADE_TO_IMPOSTOR.x, FADE_TO_IMPOSTOR.y, lod_distance),
    smoothstep(FADE_TO_BARE.x, FADE_TO_BARE.y, lod_distance),
    1,
  );
  herdInstancesOut[id.x] = HerdInstance(
    placement.position,
    creature.size,
    placement.forward,
    fract(cycles_at(creature, frame.time)),
    coat_tint(creature),
    creature.speed * elapsed,
    dither_ends * placement.opacity,
    lod_distance,
    vec2f(last_cut, cut),
  );
}

// The coarsest mesh of a chain that is within a tolerance, or else its finest.
fn step_in_chain(errors: vec4f, tolerance: f32) -> u32 {
  return u32(dot(step(errors.yzw, vec3f(tolerance)), vec3f(1)));
}

// Impostors are not instanced, since a quad is too little work for an instance. Their draw grows by six indices.
fn append_creature(index: u32, lod: u32) {
  let impostor = lod == HERD_LOD_IMPOSTOR;
  let word = instance_count_word(lod) - u32(impostor); // the index count comes just before
  let before = atomicAdd(&herdDraws[word], select(1u, 6u, impostor));
  herdListsOut[list_entry_of(lod, select(before, before / 6, impostor))] = index;
}

// Whether a sphere's shadow may fall in the camera's view. It cannot if the sphere is outside one side of the
// frustum and the light carries the shadow further out.
fn shadow_in_view(center: vec3f, radius: f32) -> bool {
  let right = frame.right / dot(frame.right, frame.right);
  let up = frame.up / dot(frame.up, frame.up);
  let inward = mat4x3f(
    normalize(frame.forward + right),
    normalize(frame.forward - right),
    normalize(frame.forward + up),
    normalize(frame.forward - up),
  );
  let outside = ((center - frame.eye) * inward) < vec4f(-radius);
  let leaving = (to_light() * inward) >= vec4f(0);
  return !any(outside & leaving);
}

// Reads: herdInstances, herdView
// Writes: herdDraws, herdListsOut
@compute @workgroup_size(HERD_GROUP)
fn cull_herd(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= herd.count {
    return;
  }
  let instance = herdInstances[id.x];
  let ends = instance.ditherEnds;
  let center = instance.position + BODY_CENTER * instance.size;
  let radius = BODY_RADIUS * instance.size;
  if ends.z <= 0 || instance.cuts.x >= 1 || !sphere_in_frustum(center, radius) {
    return;
  }

  // The metres that a pixel covers, on a creature of size 1.
  var pixel = instance.lodDistance * REFERENCE_LENS / length(frame.up) / (frame.focal * instance.size);
  if herdView.texel > 0 { // shadows switch LOD without a crossfade
    const PENUMBRA = 0.5; // metres that the shadow filter may reach beyond a caster
    let impostor = ends.x > 0.5 * ends.z;
    let mesh = HERD_LOD_BARE + step_in_chain(herdView.bareErrors, max(herdView.texel, pixel));
    if shadow_in_view(center, radius + PENUMBRA) {
      append_creature(id.x, select(mesh, HERD_LOD_IMPOSTOR, impostor));
    }
    return;
  }

  // A creature near the edge of the picture is larger than its distance says.
  pixel *= max(dot(center - frame.eye, frame.forward), 0) / distance(center, frame.eye);
  let furred = HERD_LOD_FURRED + step_in_chain(herdView.furredErrors, FURRED_PIXEL_ERROR * pixel);
  let bare = HERD_LOD_BARE + step_in_chain(herdView.bareErrors, BARE_PIXEL_ERROR * pixel);
  if ends.x < ends.y {
    append_creature(id.x, bare);
  }
  if ends.x > 0 || ends.y < ends.z { // never both, since the crossfades are far apart
    append_creature(id.x, select(furred, HERD_LOD_IMPOSTOR, ends.x > 0));
  }
}
