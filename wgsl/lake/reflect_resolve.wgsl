// Averages each reflected ray with its neighbours and its past. It also spreads them a texel beyond
// the lake's outline, so that the glaze can filter there.

#include "lake/surface.wgsl"
#include "lib/frame.wgsl"
#include "lib/pack.wgsl"

const PAST_SHARE = 0.8;

var reflected: texture_2d<f32>;
var pastReflection: texture_2d<f32>;

@fragment
fn resolve_reflections(@builtin(position) at: vec4f) -> @location(0) vec4f {
  let size = vec2i(textureDimensions(reflected));
  var sum = vec4f(0);
  var low = vec4f(1e9);
  var high = vec3f(0);
  for (var i = 0; i < 9; i++) {
    let offset = vec2i(i % 3, i / 3) - 1;
    let other = textureLoad(reflected, clamp(vec2i(at.xy) + offset, vec2i(0), size - 1), 0);
    if other.a > 0 {
      // Rough reflections smear up and down more than sideways. Bright rays count less, or they flicker.
      sum += vec4f(other.rgb, 1) * exp2(-f32(2 * offset.x * offset.x + offset.y * offset.y)) / (1 + luminance(other.rgb));
      low = min(low, other);
      high = max(high, other.rgb);
    }
  }
  if sum.a == 0 {
    return vec4f(0);
  }
  let present = sum.rgb / sum.a;

  // An image moves as a point that lies as far behind the mirror as its object is before it.
  let sight = normalize(ray_through(at.xy / vec2f(size) * frame.size));
  let last = to_last_clip(frame.eye + sight * ((lake.level - frame.eye.y) / min(sight.y, -1e-4) + low.a));
  let past = textureSampleLevel(pastReflection, linearClamp, pixel_of(last) / frame.size, 0);
  if frame.index == 0 || last.w <= 0 || !on_screen(pixel_of(last)) || past.a < 0.99 {
    return vec4f(present, 1);
  }
  return vec4f(mix(present, clamp(past.rgb, low.rgb, high), PAST_SHARE), 1);
}
