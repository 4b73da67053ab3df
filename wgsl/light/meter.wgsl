// Gathers the sky map into ambient light, and sets the exposure as an incident-light meter would:
// by the light that falls on level ground, whatever is in the picture.

#include "light/atmosphere.wgsl"

const METER_THREADS = 64u;
const METER_SUMS = METER_THREADS * 9;
const GROUND_ALBEDO = vec3f(0.5, 0.56, 0.66); // snow, less its shadows and trees
const DUSK_FILTER = 1.25; // stops
const AURORA_LIGHT = vec3f(0.0005, 0.011, 0.004); // from the curtains, which the sky map lacks

var<storage, read_write> metered: Light;
var<workgroup> sums: array<vec3f, METER_SUMS>;

@compute @workgroup_size(METER_THREADS)
fn meter_light(@builtin(local_invocation_index) thread: u32) {
  // A thread for each azimuth. Even steps of height are even steps of solid angle.
  const STEPS = 16.0;
  for (var i = 0.5; i < STEPS; i += 1) {
    let uv = vec2f((f32(thread) + 0.5) / f32(METER_THREADS), sqrt(i / STEPS));
    let color = textureSampleLevel(skyMap, linearClamp, uv, 0).rgb * environment.skyPower;
    var y = harmonics(sky_direction(uv));
    for (var k = 0u; k < 9; k++) {
      sums[9 * thread + k] += color * y[k] / (2 * STEPS * f32(METER_THREADS));
    }
  }
  workgroupBarrier();
  if thread > 0 {
    return;
  }

  // Each band's squared constant times its share of a cosine lobe (Ramamoorthi and Hanrahan, 2001).
  var weights = array(1, 2, 2, 2, 3.75, 3.75, 3.75, 0.3125, 0.9375);
  var ambient: array<vec3f, 9>;
  for (var i = 0u; i < METER_SUMS; i++) {
    ambient[i % 9] += sums[i] * weights[i % 9];
  }

  let curtains = AURORA_LIGHT * environment.aurora;
  ambient[0] += curtains;
  ambient[2] += 0.5 * curtains;
  ambient[3] -= 0.8 * curtains;

  let byMoon = environment.night > 0;
  let direction = select(environment.sun, environment.moon, byMoon);
  let power = select(vec3f(environment.sunPower), environment.moonPower * environment.night * MOONLIGHT, byMoon) / PI;
  let direct = power * transmittance(OBSERVER, direction) * smoothstep(-0.01, 0.04, direction.y);
  let level = direct * max(direction.y, 0) + ambient[0] + ambient[2] + 2 * ambient[7];
  ambient[0] += GROUND_ALBEDO * level / 2;
  ambient[2] -= GROUND_ALBEDO * level / 2;

  let gain = environment.exposure / max(luminance(level), 1e-12);
  metered.direction = direction;
  // At sunset the sky is far brighter than the ground. A photographer holds it back, to keep its colour.
  let filtered = gain * exp2(-DUSK_FILTER * environment.dusk);
  metered.skyGain = filtered * environment.skyPower;
  metered.color = direct * gain;
  metered.aloft = power * transmittance(OBSERVER + vec3f(0, mix(4, 1, environment.dusk), 0), direction) * filtered;
  for (var k = 0; k < 9; k++) {
    metered.ambient[k] = vec4f(ambient[k] * gain, 0);
  }
}
