// Deferred texturing of the ground, in three passes. Its material is the longest shader of the G-buffer, and its
// triangles are small and overlap, so shading them as they are drawn would run it about five times a pixel.
//
//   1. ground_attributes draws the triangles to the depth buffer, and to groundColor and groundNormal.
//   2. classify_ground sorts the screen's tiles by the layers of the material that they need. One thread is one tile.
//   3. shade_ground runs the material once for each pixel, and draws to the G-buffer.

#include "lib/tiles.wgsl"
#include "ground/surface.wgsl"

// The classes of tile.
#shared const GROUND_SNOW = 0u; // near, untouched and fully covered
#shared const GROUND_TERRAIN = 1u; // rock or mountains may show too
#shared const GROUND_TRACKS = 2u; // anything

// The base mesh's attributes, in targets that are borrowed from later passes. The normal is in octahedral encoding.
//
//                   groundColor                      groundNormal
//   with TAA        rgba16float: colour, cover       rg16float: normal
//   PACKED_GROUND   rg11b10ufloat or wider: colour   rgba8unorm: normal in 2 × 12 bits, cover
var groundColor: texture_2d<f32>;
var groundNormal: texture_2d<f32>;
var groundCover: texture_2d<f32>; // whichever of the two has the square root of the snow cover in alpha
var nearest: sampler;

struct GroundAttributes {
  @builtin(position) pixel: vec4f,
  @location(0) normal: vec3f,
  @location(1) color: vec4f,
}

struct GroundTargets {
  @location(0) color: vec4f,
  @location(1) normal: vec4f,
}

const SNORM12_MAX = 2047.0;

// Two signed 12-bit numbers in three bytes. A step is 0.03° on level ground, and a cleared texel points up.
fn to_snorm12_bytes(p: vec2f) -> vec3f {
  let bits = bitcast<vec2u>(vec2i(round(p * SNORM12_MAX))) & vec2u(0xfff);
  return unpack4x8unorm(bits.x | (bits.y << 12)).xyz;
}

fn from_snorm12_bytes(texel: vec3f) -> vec2f {
  let bytes = vec3i(texel * 255 + 0.5);
  let bits = bytes.x | (bytes.y << 8) | (bytes.z << 16);
  let signExtended = vec2i(bits << 20, bits << 8) >> vec2u(20);
  return vec2f(signExtended) / SNORM12_MAX;
}

// The attributes that ground_attributes left in a pixel.
fn stored_ground_point(fragCoord: vec4f, position: vec3f) -> GroundPoint {
  let color = textureLoad(groundColor, vec2i(fragCoord.xy), 0);
  let normal = textureLoad(groundNormal, vec2i(fragCoord.xy), 0);
  let octahedral = select(normal.xy, from_snorm12_bytes(normal.xyz), PACKED_GROUND);
  let coverRoot = select(color.a, normal.a, PACKED_GROUND);
  return GroundPoint(fragCoord, position, from_octahedron(octahedral), vec4f(color.rgb, coverRoot * coverRoot));
}

// Reads: surfaceVertices
@vertex
fn ground_attributes_vertex(@builtin(vertex_index) index: u32) -> GroundAttributes {
  let p = make_ground_point(index);
  return GroundAttributes(p.pixel, p.normal, p.color);
}

@fragment
fn ground_attributes(in: GroundAttributes) -> GroundTargets {
  let coverRoot = sqrt(max(in.color.a, 0));
  let octahedral = to_octahedron(in.normal);
  let normal = select(vec3f(octahedral, 0), to_snorm12_bytes(octahedral), PACKED_GROUND);
  return GroundTargets(vec4f(in.color.rgb, coverRoot), vec4f(normal, coverRoot));
}

// Whether the field has any displacement between two view depths of a tile's frustum.
fn tile_has_tracks(tile: vec2u, nearest_depth: f32, farthest_depth: f32) -> bool {
  let first = vec2f(tile * TILE_SIZE);
  let a = ray_through(first).xz;
  let b = ray_through(first + vec2f(TILE_SIZE, 0)).xz;
  let c = ray_through(first + vec2f(0, TILE_SIZE)).xz;
  let d = ray_through(first + TILE_SIZE).xz;
  let low = min(min(a, b), min(c, d));
  let high = max(max(a, b), max(c, d));
  return density_within(
    frame.eye.xz + min(low * nearest_depth, low * farthest_depth),
    frame.eye.xz + max(high * nearest_depth, high * farthest_depth),
  ) > 0;
}

// Reads: densityPyramid, gDepth, groundCover
// Writes: tileDraws, tileListsOut
@compute @workgroup_size(TILE_CLASSIFY_GROUP, TILE_CLASSIFY_GROUP)
fn classify_ground(@builtin(global_invocation_id) id: vec3u) {
  let tile = id.xy;
  if !tile_on_screen(tile) {
    return;
  }
  // Depth is reversed, and is 0 where there is no ground.
  var nearest_depths = vec4f(0);
  var farthest_depths = vec4f(1);
  var least_covers = vec4f(1);
  for (var y = 0u; y < TILE_SIZE / 2; y++) {
    for (var x = 0u; x < TILE_SIZE / 2; x++) {
      let uv = tile_gather_uv(tile, vec2u(x, y));
      let depths = textureGather(gDepth, nearest, uv);
      let is_ground = depths > vec4f(0);
      nearest_depths = max(nearest_depths, depths);
      farthest_depths = min(farthest_depths, select(vec4f(1), depths, is_ground));
      least_covers = min(least_covers, select(vec4f(1), textureGather(3, groundCover, nearest, uv), is_ground));
    }
  }
  if all(nearest_depths == vec4f(0)) {
    return;
  }
  let near = distance_at(max_component(nearest_depths));
  let far = distance_at(min_component(farthest_depths));
  let longest_ray = length(ray_through(vec2f(tile * TILE_SIZE))) + 2 * TILE_SIZE / frame.focal;

  if tile_has_tracks(tile, near, far) {
    list_tile(tile, GROUND_TRACKS);
  } else if min_component(least_covers) < sqrt(THIN_COVER) || far * longest_ray > MOUNTAIN_START {
    list_tile(tile, GROUND_TERRAIN);
  } else {
    list_tile(tile, GROUND_SNOW);
  }
}

// How far the position moves on a plane when its ray, given as the position relative to the eye, moves by a step.
// Igehy 1999, "Tracing Ray Differentials".
fn position_differential(relative: vec3f, ray_step: vec3f, normal: vec3f) -> vec3f {
  const MIN_FACING = 0.02; // a cosine; an interpolated normal can turn away from the eye at a silhouette

  let facing = min(dot(normal, relative), -MIN_FACING * length(relative));
  return ray_step - relative * (dot(normal, ray_step) / facing);
}

// Reads: crumbMap, displacementMap, gDepth, groundColor, groundMap, groundNormal, heapMap, markPages, marks, windMap
@fragment
fn shade_ground(in: TilePixel) -> StaticGBuffer {
  let layers = GroundLayers(TILE_CLASS == GROUND_TRACKS, TILE_CLASS != GROUND_SNOW);
  let pixel = vec2i(in.fragCoord.xy);
  let depth = textureLoad(gDepth, pixel, 0);
  // Where there is no ground, this shades a distant point that nothing will read.
  let view_depth = distance_at(depth);
  let relative = in.ray * view_depth;
  let point = stored_ground_point(in.fragCoord, frame.eye + relative);

  var displacement = Displacement();
  var normal = point.normal;
  if layers.tracks {
    displacement = displacement_under(point.position);
    normal = add_slope(normal, displacement.slope);
  }
  // Neighbouring pixels may be on other surfaces, so dpdx and dpdy would be wrong at every silhouette.
  let pixel_step = 2 * view_depth / frame.size;
  let dx = position_differential(relative, frame.right * pixel_step.x, normal);
  let dy = position_differential(relative, -frame.up * pixel_step.y, normal);
  let p = ground_pixel(point, displacement, dx, dy);
  return pack_material(ground_material(p, point.color, vec4f(), layers));
}
