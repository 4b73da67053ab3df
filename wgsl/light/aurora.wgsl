// The aurora: curtains that hang over the land toward -z. Each is a wavy upright sheet, which a ray
// meets once, so nothing is marched. The unit of length is the height of their lower hem.

#include "lib/noise.wgsl"
#include "light/environment.wgsl"

const AURORA_GREEN = vec3f(0.07, 1, 0.36); // oxygen, low down
const AURORA_VIOLET = vec3f(0.55, 0.05, 0.95); // oxygen's red and nitrogen's blue, above it

// A curtain crosses the view toward a heading, in radians from -z, at a distance.
fn curtain(azimuth: f32, rise: f32, heading: f32, away: f32, seed: f32) -> vec3f {
  let facing = cos(azimuth - heading);
  if facing < 0.1 {
    return vec3f(0);
  }
  let time = frame.time * 0.06 + seed;
  let along = away * sin(azimuth - heading) / facing / sqrt(0.4 + 0.6 / facing);
  // Three waves, each crowded to one side by those before it, make the folds.
  let swell = 0.9 * along + time;
  let fold = 2.3 * along - 1.4 * time + 1.5 * sin(swell);
  let pleat = 6.1 * along + 2.3 * time + 2 * sin(fold);
  let reach = away / facing * (1 + 0.17 * sin(swell) + 0.095 * sin(fold) + 0.026 * sin(pleat));
  let edgeOn = 0.6 * cos(swell) + 0.7 * cos(fold) + 0.35 * cos(pleat); // a sheet seen along itself is brighter

  // Rays follow the magnetic field, which leans a little.
  let across = along + 0.1 * sin(fold) + 0.07 * reach * rise;
  let broad = noise2(vec2f(1.1 * across - time, seed + time));
  let bundle = noise2(vec2f(6.5 * across + 3 * time, 2.5 * time));
  let fine = mix(0.5, noise2(vec2f(25 * across - 5 * time, 6 * time)).x, smoothstep(0.2, 0.6, facing));
  let rays = 0.6 * bundle.x + 0.4 * fine;

  let height = reach * rise - 1 + 0.05 * rays;
  let above = max(height, 0);
  let hem = smoothstep(-0.05, 0.07, height);
  let green = hem * (0.55 * exp(-above * 7) + 1.3 * rays * rays * exp(-above / (0.14 + 0.42 * bundle.y * broad.y + 0.15 * rays)));
  let violet = smoothstep(0.1, 0.8, above) * exp(-above * (1.9 - broad.z)) * (0.08 + 0.75 * rays * rays);
  let halo = 0.05 * exp(-abs(height - 0.1) * 3.5);
  let strength = (0.15 + smoothstep(0.2, 0.8, broad.x)) * (0.6 + 0.5 * edgeOn * edgeOn) * smoothstep(0.1, 0.45, facing);
  return (AURORA_GREEN * (green + halo) + AURORA_VIOLET * violet) * strength;
}

// The curtains' exposed light along a ray. The sky map holds only their glow.
fn aurora(ray: vec3f) -> vec3f {
  if environment.aurora == 0 || ray.y <= 0 {
    return vec3f(0);
  }
  let azimuth = atan2(ray.x, 1e-9 - ray.z);
  let rise = ray.y / max(length(ray.xz), 1e-3);
  let sum = curtain(azimuth, rise, -0.5, 4.4, 1) + 0.8 * curtain(azimuth, rise, 0.3, 6.3, 12.4) + 0.55 * curtain(azimuth, rise, 0.8, 2.6, 27);
  return sum * environment.aurora * environment.exposure * 4.2 * smoothstep(0, 0.15, ray.y);
}
