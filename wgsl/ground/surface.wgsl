// The ground's material, drawn into the G-buffer, usually by way of ground/deferred.wgsl. One thread is one
// pixel. It is a layered material, and ground_material at the end lists the layers: untouched snow, what a
// track does to it, what lies bare, and stains.
//
// A number passed to ripples_at, grain_at or crumbs_at is the metres at which that layer repeats.
// None is a multiple of another, so that the repeats do not line up. The strengths and blending
// ranges are all tuned by eye.

#include "lib/gbuffer.wgsl"
#include "lib/shading.wgsl"
#include "field/marks.wgsl"
#include "ground/detail.wgsl"
#include "ground/draw.wgsl"
#include "ground/stain.wgsl"

// Metres from the eye.
const MARK_RANGE = 12.0; // beyond these three, a layer is under a pixel and is not sampled
const GRAIN_RANGE = 20.0;
const FINE_RIPPLE_RANGE = 30.0;
const COARSE_RIPPLE_START = 8.0;
const MOUNTAIN_START = 120.0; // between these two, snow cover passes from the vertices to the pixels
const MOUNTAIN_END = 500.0;

const PACKED_SNOW_TINT = vec3f(0.84, 0.9, 0.96); // denser snow absorbs more red
const PACKED_SAND_TINT = vec3f(0.8, 0.76, 0.74);
const BARE_ROUGHNESS = 0.75;
const THIN_COVER = 0.3; // snow that is thinner than this may have holes

// What every layer needs to know of a pixel.
struct GroundPixel {
  position: vec3f,
  baseNormal: vec3f, // of the undisplaced ground
  eyeDistance: f32,
  footprint: f32, // about the metres that it covers
  displacement: Displacement,
  topDown: DetailCoords,
  plane: DetailPlane, // the one that the displaced surface faces
}

// The layers that may show in a pixel. Given as a constant, it lets the compiler leave the others out.
struct GroundLayers {
  tracks: bool,
  bare: bool, // rock, and mountains
}

// dx and dy are the derivatives of the position across the screen.
fn ground_pixel(in: GroundPoint, displacement: Displacement, dx: vec3f, dy: vec3f) -> GroundPixel {
  var p: GroundPixel;
  p.position = in.position;
  p.baseNormal = direction_of(in.normal);
  p.eyeDistance = distance(in.position, frame.eye);
  p.footprint = length(dx) + 0.3 * length(dy);
  p.displacement = displacement;
  p.topDown = detail_coords(in.position.xz, dx.xz, dy.xz);
  p.plane = facing_plane(in.position, dx, dy, add_slope(p.baseNormal, p.displacement.slope));
  return p;
}

// The slope of wind ripples, at up to three scales.
fn ripple_slope(coords: DetailCoords, eye_distance: f32) -> vec2f {
  let wind = shading.downwind;
  let exposure = smoothstep(0.3, 0.7, crumbs_at(coords, 31).w); // patches where the wind has cut deeper
  if shading.sand != 0 {
    let ripples = ripples_at(coords, 3.1, wind) * (0.1 + 0.22 * exposure);
    return ripples + grain_at(coords, 37) * 0.03 * smoothstep(COARSE_RIPPLE_START, 50, eye_distance);
  }
  let veered = normalize(wind + 0.35 * vec2f(-wind.y, wind.x)); // by 19°, so that the scales cross
  var slope = ripples_at(coords, 6.1, wind) * (0.03 + 0.07 * exposure);
  if eye_distance < FINE_RIPPLE_RANGE {
    slope += ripples_at(coords, 1.7, veered) * 0.05 * (1.1 - exposure) * (1 - eye_distance / FINE_RIPPLE_RANGE);
  }
  if eye_distance > COARSE_RIPPLE_START {
    slope += ripples_at(coords, 43, veered) * 0.06 * smoothstep(COARSE_RIPPLE_START, 40, eye_distance);
  }
  return slope;
}

// The displacement's slope, with the `ripples` layer: ripples on level, untouched snow, and grain on all.
fn snow_slope(p: GroundPixel) -> vec2f {
  var slope = p.displacement.slope;
  if shading.ripples == 0 {
    return slope;
  }
  let rippled = (1 - p.displacement.disturbed) * smoothstep(0.7, 0.95, p.baseNormal.y);
  if rippled > 0.01 {
    slope += ripple_slope(p.topDown, p.eyeDistance) * rippled;
  }
  if p.eyeDistance < GRAIN_RANGE {
    slope += grain_at(p.topDown, 0.83) * 0.075 * (1 - p.eyeDistance / GRAIN_RANGE);
  }
  return slope;
}

// The `marks`, `detail` and `materials` layers of disturbed snow. It sets the normal too.
fn add_track(material: Material, p: GroundPixel, base_slope: vec2f) -> Material {
  var m = material;
  let depth = -p.displacement.height;
  let disturbed = p.displacement.disturbed;
  let is_sand = shading.sand != 0;
  let crumbs = crumbs_at(p.plane.coords, 0.62);
  // A track's floor is deep and level, and is pressed smooth. Its walls and rims are broken.
  let on_floor = smoothstep(0.02, 0.07, depth) * (1 - smoothstep(0.3, 1.2, length(p.displacement.slope)));

  var slope = base_slope;
  if shading.marks != 0 && p.eyeDistance < MARK_RANGE {
    let mark = mark_at(p.position.xz, depth);
    let resolved = 1 - smoothstep(0.008, 0.03, p.footprint); // the atlas has no mipmaps, so fade before it aliases
    slope += mark.slope * resolved * select(1.0, 0.4, is_sand);
    m.occlusion *= 1 - 0.3 * mark.cavity * resolved;
  }
  m.normal = add_slope(p.baseNormal, slope);

  if shading.detail != 0 {
    let ragged_mask = disturbed * smoothstep(0.15, 0.75, disturbed + crumbs.w - 0.6);
    let broken = ragged_mask * (1 - 0.75 * on_floor) * select(1.0, 0.3, is_sand);
    m.normal = tilt(m.normal, p.plane, crumbs.xy * 0.42 * broken);
    m.occlusion *= 1 - 0.22 * broken * (1 - saturate(crumbs.z * 3)); // dark between the crumbs
  }

  if shading.materials != 0 {
    let compaction = smoothstep(0.01, 0.14, depth);
    m.albedo *= mix(vec3f(1), select(PACKED_SNOW_TINT, PACKED_SAND_TINT, is_sand), compaction);
    m.roughness = 1 - 0.45 * on_floor;
    // Height blending: the last of the snow goes in patches, and stays longest on the crumbs.
    m.snow = 1 - smoothstep(0.87, 0.99, p.displacement.carved + (crumbs.w - 0.5) * 0.25 - crumbs.z * 0.08);
  }
  return m;
}

// Applies the mesh's snow cover, with noise that breaks up its edge.
fn apply_snow_cover(material: Material, p: GroundPixel, vertex_cover: f32) -> Material {
  var m = material;
  var cover = vertex_cover;
  let mountain = smoothstep(MOUNTAIN_START, MOUNTAIN_END, p.eyeDistance) * f32(shading.sand == 0);
  if mountain > 0 {
    // Far off, the mesh is too coarse to say where rock shows. Add crags, and bare their steep sides.
    let crags = crumbs_at(p.topDown, 1300);
    let steepness = 1 - smoothstep(0.75, 0.97, p.baseNormal.y);
    let slope = crags.xy * 0.35 * steepness + grain_at(p.topDown, 900) * (0.1 + 0.5 * steepness);
    m.normal = add_slope(m.normal, slope * mountain);
    let cover_by_slope = 0.1 + (m.normal.y - 0.74 + 0.16 * cover + 0.2 * (crags.w - 0.5)) * 1.2;
    cover = mix(cover, cover_by_slope, mountain);
  } else if cover < THIN_COVER {
    cover += (crumbs_at(p.plane.coords, 1.7).w - 0.5) * min(cover * 4, 0.35);
  }
  m.snow *= smoothstep(0.07, 0.13, cover);
  return m;
}

// Procedural rock, which is also the earth at the bottom of a track.
fn rock_material(p: GroundPixel, color: vec3f, normal: vec3f) -> Material {
  let blocks = crumbs_at(p.plane.coords, 5.3);
  let pits = crumbs_at(p.plane.coords, 0.9);
  // Noise that varies fast with height and slowly across makes strata, with a slight dip.
  let strata_uv = vec2f(dot(p.position.xz, vec2f(0.02)), p.position.y * 0.45 + p.position.x * 0.06);
  let strata = textureSampleLevel(crumbMap, linearRepeat, strata_uv, 1).w;

  let brightness = (0.35 + 1.3 * pits.w) * (0.3 + 1.4 * strata) * (0.75 + 0.6 * blocks.z);
  let tint = mix(vec3f(0.9, 1, 1.12), vec3f(1.06, 1, 0.94), blocks.w); // from cool to warm
  let albedo = saturate(color * brightness * tint);
  let occlusion = 0.7 + 0.3 * saturate(blocks.z * 3);
  let slope = blocks.xy * 0.22 + pits.xy * 0.14 + grain_at(p.plane.coords, 2.1) * 0.3;
  return Material(albedo, occlusion, tilt(normal, p.plane, slope), BARE_ROUGHNESS, 0, 0, 0, false);
}

// Shows the bare ground through the share of a material that is not snow.
fn blend_with_bare(material: Material, bare: Material) -> Material {
  var m = material;
  m.albedo = mix(bare.albedo, m.albedo, m.snow);
  m.normal = normalize(mix(bare.normal, m.normal, m.snow));
  m.roughness = mix(bare.roughness, m.roughness, m.snow);
  m.occlusion *= mix(bare.occlusion, 1, m.snow);
  m.glow *= step(0.5, m.snow); // on anything but snow, this member means emission
  return m;
}

// color is the mesh's, with the snow cover in alpha. Bare ground has the colour of `textured` if its alpha
// is 1, and is otherwise procedural rock.
fn ground_material(p: GroundPixel, color: vec4f, textured: vec4f, layers: GroundLayers) -> Material {
  let disturbed = p.displacement.disturbed;

  // Powder, which lets more light through where it has been broken up.
  var m = Material(cover_albedo(), 1, p.baseNormal, 1, 1, 0, disturbed, false);
  let slope = snow_slope(p);
  if layers.tracks && disturbed > 0 {
    m = add_track(m, p, slope);
  } else {
    m.normal = add_slope(p.baseNormal, slope);
  }

  if !layers.bare {
    return m;
  }
  m = apply_snow_cover(m, p, color.a);
  if m.snow < 1 {
    var bare = rock_material(p, color.rgb, m.normal);
    if textured.a > 0.5 {
      bare = Material(textured.rgb, 1, p.baseNormal, BARE_ROUGHNESS, 0, 0, 0, false);
    }
    m = blend_with_bare(m, bare);
  }

  if layers.tracks && field.hasHeap != 0 && disturbed > 0 {
    m = add_stain(m, p.position.xz, crumbs_at(p.topDown, 0.23).w);
  }
  return m;
}

// The same, for a pixel of a triangle as it is drawn.
fn interpolated_ground_material(in: GroundPoint, textured: vec4f) -> Material {
  let p = ground_pixel(in, displacement_under(in.position), dpdx(in.position), dpdy(in.position));
  return ground_material(p, in.color, textured, GroundLayers(true, true));
}

// Reads: crumbMap, displacementMap, groundMap, heapMap, markPages, marks, windMap
@fragment
fn ground_surface(in: GroundPoint) -> GBuffer {
  return write_static_material(interpolated_ground_material(in, vec4f()));
}

// For the mask view, which shows no material: its particles need only a normal to collide with.
// Reads: displacementMap, groundMap
@fragment
fn ground_shape(in: GroundPoint) -> GBuffer {
  let m = Material(vec3f(0), 1, displaced_normal(in.position, in.normal), 1, 1, 0, 0, false);
  return write_static_material(m);
}
