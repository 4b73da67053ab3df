// Traces one reflected ray for every four pixels of the lake: across the screen as far as that shows
// its way, then through the proxies, then to the sky.

#include "lake/reflect_cube.wgsl"
#include "lake/reflect_screen.wgsl"
#include "light/fog.wgsl"
#include "light/haze.wgsl"
#include "light/heavens.wgsl"

#shared const LAKE_FILM = 0.08; // metres above the level, up to which the ground may be ice under snow

const BRIGHTEST = 6.0; // one ray cannot find the sun reliably, so its highlight is left to the glaze

var lit: texture_2d<f32>;
var reflectedOut: texture_storage_2d<rgba16float, write>; // light, and the ray's length: 0 off the lake

fn trace_off_screen(origin: vec3f, ray: vec3f, clear: f32) -> vec4f {
  let skipped = 0.7 * clear; // a proxy may stand a little before what it stands for
  let start = origin + ray * skipped;
  let still = trace_still(start, ray);
  let hit = trace_actors(start, ray, still);
  let away = min(skipped + hit.away, NO_HIT);
  var color: vec3f;
  if hit.away == NO_HIT {
    color = heavens(ray);
  } else if hit.away < still.away {
    color = hit.albedo * light_on(hit.normal, 1);
  } else {
    color = add_haze(hit.albedo * cube_light(origin + ray * away, hit.normal), ray, away);
  }
  return vec4f(mix(fog_color(ray, 1), color, fog_kept(ray, min(away, FOG_REACH))), away);
}

fn reflected_light(pixel: vec2f) -> vec4f {
  let sight = ray_through(pixel);
  let film = lake.level + LAKE_FILM;
  if sight.y >= 0 || frame.eye.y <= lake.level || position_at(pixel, depth_at(vec2i(pixel))).y > film {
    return vec4f(0);
  }
  let origin = frame.eye + sight * (lake.level - frame.eye.y) / sight.y;
  let surface = lake_surface(origin);
  let dither = pixel_noise(pixel / 2, frame.shuffle);
  let turn = 2 * PI * pixel_noise(pixel.yx / 2 + 31, frame.shuffle);
  let facet = vec3f(cos(turn), 0, sin(turn)) * sqrt(dither) * surface.roughness * surface.roughness;
  var ray = reflect(normalize(sight), normalize(surface.normal + facet));
  ray.y = abs(ray.y); // what dips meets the lake again, and rises

  let march = march_screen(origin, ray, film, dither);
  var seen = vec4f(textureLoad(lit, clamp(vec2i(march.pixel), vec2i(0), vec2i(frame.size) - 1), 0).rgb, march.away);
  if !march.found {
    seen = trace_off_screen(origin, ray, march.away);
  }
  return vec4f(seen.rgb * BRIGHTEST / max(luminance(seen.rgb), BRIGHTEST), max(seen.a, 1e-3));
}

@compute @workgroup_size(8, 8)
fn trace_reflections(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(reflectedOut);
  if all(id.xy < size) {
    textureStore(reflectedOut, id.xy, reflected_light((vec2f(id.xy) + 0.5) / vec2f(size) * frame.size));
  }
}
