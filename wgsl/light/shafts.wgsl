// Shafts of light: marches each ray through the shadow cascades, to find how much of the fog that
// the eye sees is in the sun.

#include "lib/gbuffer.wgsl"
#include "lib/noise.wgsl"
#include "light/fog.wgsl"
#include "light/shadow.wgsl"

const SHAFT_SAMPLES = 20;
const SHAFT_NEAR = 8.0; // metres within which the steps are about even

// Returns the sunlit share, and the distance, for the upsampling.
@fragment
fn march_shafts(@builtin(position) texel: vec4f) -> @location(0) vec4f {
  let pixel = min(floor(texel.xy) * SHAFT_STEP + 0.5, frame.size - 0.5);
  let through = ray_through(pixel);
  let ray = normalize(through);
  let away = min(distance_at(depth_at(vec2i(pixel))) * length(through), FOG_REACH);
  let dither = pixel_noise(texel.xy, frame.shuffle);

  var sum = vec2f(1e-6);
  var kept = 1.0;
  for (var i = 0.0; i < SHAFT_SAMPLES; i += 1) {
    // Steps lengthen with distance, as the cascades' texels do.
    let along = (i + vec2f(dither, 1)) / SHAFT_SAMPLES;
    let reach = SHAFT_NEAR * (pow(vec2f(1 + away / SHAFT_NEAR), along) - 1);
    let next = fog_kept(ray, reach.y);
    sum += max(kept - next, 0) * vec2f(sun_in_air(frame.eye + ray * reach.x), 1);
    kept = next;
  }
  return vec4f(sum.x / sum.y, away, 0, 0);
}

// The finer cascades hold only what is near, so the last one is asked about the mountains.
fn sun_in_air(position: vec3f) -> f32 {
  let far = map_point(shadows.count - 1, position + vec3f(0, 10, 0));
  return min(sunlight_at(position), textureSampleCompareLevel(shadowMap, shadowTest, far.xy, shadows.count - 1, far.z));
}
