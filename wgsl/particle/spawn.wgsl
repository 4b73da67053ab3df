// Turns each emitted pixel into a particle, from what the frame knows of that pixel.

#include "lib/gbuffer.wgsl"
#include "lib/noise.wgsl"
#include "particle/emission.wgsl"
#include "particle/pool.wgsl"

#shared struct Emitter {
  velocity: vec3f, // of the actor as a whole
  band: f32, // the range of thresholds that emits in this frame
  samples: f32, // that its hidden surfaces are expected to emit
}

var<storage> emitters: array<Emitter>;
var lit: texture_2d<f32>;
var<storage, read_write> spawnDispatch: array<u32, 3>;

// An emitter's pixels divided by its band is its size on screen. Each gets that share of the
// budget, and what one does not need goes round again to the others.
@compute @workgroup_size(1)
fn share_budget() {
  var budget = 0.99 * f32(EMISSION_SIZE); // thinning is random, and may keep a few too many
  for (var i = 0u; i < MAX_EMITTERS; i++) {
    budget -= emitters[i].samples;
    emission.kept[i] = 0;
  }
  var spent = 0.0;
  for (var round = 0; round < 4; round++) {
    var sizes = 0.0;
    for (var i = 0u; i < MAX_EMITTERS; i++) {
      sizes += select(0, f32(atomicLoad(&emission.wanted[i])) / max(emitters[i].band, 1e-6), emission.kept[i] < 1);
    }
    let allowed = (budget - spent) / max(sizes, 1e-6);
    for (var i = 0u; i < MAX_EMITTERS; i++) {
      let kept = min(emission.kept[i] + allowed / max(emitters[i].band, 1e-6), 1);
      spent += (kept - emission.kept[i]) * f32(atomicLoad(&emission.wanted[i]));
      emission.kept[i] = kept;
    }
  }
  atomicStore(&emission.count, 0);
}

// One thread for each word of marks, which it leaves clear for the next frame.
@compute @workgroup_size(PARTICLE_GROUP)
fn gather_pixels(@builtin(global_invocation_id) id: vec3u) {
  var dropped = 0u;
  for (var marks = atomicExchange(&emitted[id.x], 0); marks != 0; marks &= marks - 1) {
    let index = 32 * id.x + firstTrailingBit(marks);
    let pixel = vec2u(index % u32(frame.size.x), index / u32(frame.size.x));
    let emitter = emitter_at(vec2i(pixel));
    var entry = EMISSION_SIZE;
    if to_unit(hash(index + hash(frame.index))) < emission.kept[emitter] {
      entry = atomicAdd(&emission.count, 1);
    }
    if entry < EMISSION_SIZE {
      emission.entries[entry] = pixel.x | (pixel.y << 12) | (emitter << 24);
    } else {
      dropped++;
    }
  }
  if dropped > 0 {
    atomicAdd(&pool.dropped, dropped);
  }
}

@compute @workgroup_size(MAX_EMITTERS)
fn close_emission(@builtin(local_invocation_index) emitter: u32) {
  atomicStore(&emission.wanted[emitter], 0);
  if emitter == 0 {
    emission.pixels = min(atomicLoad(&emission.count), EMISSION_SIZE);
    spawnDispatch = array((emission.pixels + PARTICLE_GROUP - 1) / PARTICLE_GROUP, 1, 1);
  }
}

// The motion vector says where on screen the surface was. How much nearer it has come is taken
// from the actor as a whole.
fn surface_velocity(pixel: vec2i, position: vec3f, body: vec3f) -> vec3f {
  if frame.ticks <= 0 {
    return body;
  }
  let seconds = frame.ticks / 60;
  let carried = to_last_clip(position - body * seconds);
  let was = vec2f(pixel) + 0.5 - frame.jitter - textureLoad(gMotion, pixel, 0).xy;
  let own = (pixel_of(carried) - was) * carried.w / frame.focal;
  return body + (normalize(frame.right) * own.x - normalize(frame.up) * own.y) / seconds;
}

@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_from_pixels(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= emission.pixels {
    return;
  }
  let entry = emission.entries[id.x];
  let pixel = vec2i(vec2u(entry, entry >> 12) & vec2u(0xfff));
  let emitter = entry >> 24;
  let depth = depth_at(pixel);
  let position = position_at(vec2f(pixel) + 0.5, depth);
  let material = read_material(pixel);
  seed_random(entry, frame.index);
  let velocity = launch(behaviors[emitter], material.normal, surface_velocity(pixel, position, emitters[emitter].velocity));
  // Those that thinning spared grow to cover for the rest.
  let radius = 0.5 * distance_at(depth) / frame.focal * inverseSqrt(emission.kept[emitter]);
  let color = pack_halves(textureLoad(lit, pixel, 0));
  add_particle(Particle(position, 0, velocity, radius, color, pack_color(vec4f(material.albedo, 1)), emitter | NEWBORN));
}
