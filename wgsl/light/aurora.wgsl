// A procedural aurora: three curtains toward -z. Each is a wavy vertical sheet that a ray meets once, so nothing
// is marched. The unit of length is the altitude of their lower edge. All shapes were tuned by eye.

#include "lib/noise.wgsl"
#include "lib/shading.wgsl"
#include "light/environment.wgsl"

const AURORA_GREEN = vec3f(0.07, 1, 0.36); // oxygen's green line, low down
const AURORA_VIOLET = vec3f(0.55, 0.05, 0.95); // oxygen's red and nitrogen's blue, above it
const AURORA_BRIGHTNESS = 4.2;
const AURORA_SPEED = 0.06; // radians a second, of the largest folds

// The same angle, from -π to π. WGSL bounds the error of sin and cos only there, and the folds' phases grow with time.
fn wrap_fold_phase(phase: f32) -> f32 {
  return phase - radians(360) * round(phase / radians(360));
}

// The radiance of one curtain along a view ray, which is given as its azimuth and the tangent of its elevation.
// The curtain's nearest point lies toward heading, at the distance range. Angles are radians from -z.
fn aurora_curtain(azimuth: f32, slope: f32, heading: f32, range: f32, seed: f32) -> vec3f {
  let facing = cos(azimuth - heading);
  if facing < 0.1 {
    return vec3f(0);
  }
  let time = frame.time * AURORA_SPEED + seed;
  // Where along the sheet the ray lands. The root widens the folds toward the ends, where they would alias.
  let along = range * sin(azimuth - heading) / facing / sqrt(0.4 + 0.6 / facing);

  // The folds are three octaves of sines. Each is phase-modulated by the one before, which bunches it to one side.
  let swell = wrap_fold_phase(0.9 * along + time);
  let fold = wrap_fold_phase(2.3 * along - 1.4 * time + 1.5 * sin(swell));
  let pleat = wrap_fold_phase(6.1 * along + 2.3 * time + 2 * sin(fold));
  let hitDistance = range / facing * (1 + 0.17 * sin(swell) + 0.095 * sin(fold) + 0.026 * sin(pleat));
  let edgeOn = 0.6 * cos(swell) + 0.7 * cos(fold) + 0.35 * cos(pleat); // a sheet seen along itself is brighter

  // Vertical streaks, as three octaves of noise. They follow the magnetic field, which leans a little.
  let across = along + 0.1 * sin(fold) + 0.07 * hitDistance * slope;
  let broad = noise2(vec2f(1.1 * across - time, seed + time));
  let bundle = noise2(vec2f(6.5 * across + 3 * time, 2.5 * time));
  let fine = mix(0.5, noise2(vec2f(25 * across - 5 * time, 6 * time)).x, smoothstep(0.2, 0.6, facing));
  let streaks = 0.6 * bundle.x + 0.4 * fine;

  // The vertical profile: a sharp lower edge, green that decays quickly, and violet that decays slowly.
  let height = hitDistance * slope - 1 + 0.05 * streaks;
  let above = max(height, 0);
  let lowerEdge = smoothstep(-0.05, 0.07, height);
  let streakHeight = 0.14 + 0.42 * bundle.y * broad.y + 0.15 * streaks;
  let green = lowerEdge * (0.55 * exp(-above * 7) + 1.3 * streaks * streaks * exp(-above / streakHeight));
  let violet = smoothstep(0.1, 0.8, above) * exp(-above * (1.9 - broad.z)) * (0.08 + 0.75 * streaks * streaks);
  let halo = 0.05 * exp(-abs(height - 0.1) * 3.5);

  let patchiness = 0.15 + smoothstep(0.2, 0.8, broad.x);
  let strength = patchiness * (0.6 + 0.5 * edgeOn * edgeOn) * smoothstep(0.1, 0.45, facing);
  return (AURORA_GREEN * (green + halo) + AURORA_VIOLET * violet) * strength;
}

// The curtains' exposed radiance along a ray. The sky map holds only their glow.
fn aurora(ray: vec3f) -> vec3f {
  if !HAS_AURORA || environment.aurora == 0 || ray.y <= 0 {
    return vec3f(0);
  }
  let azimuth = atan2(ray.x, 1e-9 - ray.z);
  let slope = ray.y / max(length(ray.xz), 1e-3);
  var sum = aurora_curtain(azimuth, slope, -0.5, 4.4, 1);
  sum += 0.8 * aurora_curtain(azimuth, slope, 0.3, 6.3, 12.4);
  sum += 0.55 * aurora_curtain(azimuth, slope, 0.8, 2.6, 27);
  let horizonFade = smoothstep(0, 0.15, ray.y);
  return sum * environment.aurora * environment.exposure * AURORA_BRIGHTNESS * horizonFade;
}
