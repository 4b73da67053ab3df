// Marches a ray through the depth buffer, in even steps across the screen, along which depth is
// linear (McGuire and Mara, "Efficient GPU Screen-Space Ray Tracing").

#include "lib/gbuffer.wgsl"

const MARCH_STEPS = 24;
const MARCH_HALVINGS = 6;
const MARCH_REACH = 20000.0; // metres: as good as the sky

struct March {
  found: bool,
  pixel: vec2f, // where it ended
  away: f32, // to the hit; without one, how far the ray was seen to be clear
}

// Whether the screen shows something in front of a projected point. What is under the height film is left out.
fn is_hidden(point: vec3f, film: f32) -> bool {
  let depth = depth_at(vec2i(point.xy));
  return depth > point.z && position_at(point.xy, depth).y > film;
}

fn march_screen(origin: vec3f, ray: vec3f, film: f32, dither: f32) -> March {
  let relative = origin - frame.eye;
  let closing = -dot(ray, frame.forward);
  let reach = min(MARCH_REACH, 0.9 * dot(relative, frame.forward) / max(closing, 1e-9)); // it stays before the eye
  let start = project(relative);
  let end = project(relative + ray * reach);
  let span = end - start;
  let room = select(start.xy, frame.size - start.xy, span.xy > vec2f(0)) / max(abs(span.xy), vec2f(1e-6));
  let last = saturate(min(room.x, room.y));

  var clear = last; // like every share here, of the span
  var before = 0.0;
  var wasHidden = false;
  for (var i = 0; i <= MARCH_STEPS; i++) {
    // Steps start short, so that feet meet their reflections.
    let share = last * pow(min((f32(i) + dither + 0.01) / MARCH_STEPS, 1), 1.5);
    let hidden = is_hidden(start + span * share, film);
    if hidden {
      var pair = vec2f(before, share);
      for (var j = 0; j < MARCH_HALVINGS && !wasHidden; j++) {
        let middle = (pair.x + pair.y) / 2;
        pair = select(vec2f(middle, pair.y), vec2f(pair.x, middle), is_hidden(start + span * middle, film));
      }
      let point = start + span * pair.y;
      let surface = distance_at(depth_at(vec2i(point.xy)));
      // Far things are taken to be thick: they are hills and woods.
      if distance_at(point.z) - surface < 0.25 + surface * min(0.02 + 0.004 * surface, 0.6) {
        return March(true, point.xy, reach * pair.y * end.z / point.z);
      }
      clear = min(clear, pair.x);
    }
    before = share;
    wasHidden = hidden;
  }
  if clear == 1 && reach == MARCH_REACH {
    return March(true, end.xy, reach);
  }
  return March(false, end.xy, reach * clear * end.z / mix(start.z, end.z, clear));
}
