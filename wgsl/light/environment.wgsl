// The outdoor environment: its settings, the light derived from them, the sky map, and ambient light as
// spherical harmonics (SH). light/atmosphere.wgsl fills the sky map, and light/irradiance.wgsl fills Light.

#include "lib/frame.wgsl"
#include "lib/pack.wgsl"

#shared struct Environment {
  sun: vec3f, // the direction toward it
  sunPower: f32, // irradiance above the atmosphere. Only ratios matter: the exposure divides out the rest
  moon: vec3f,
  moonPower: f32,
  skyPower: f32, // 1 for the sky that this sun would make
  exposure: f32, // the value at which level, white, unshadowed ground comes out
  haze: f32,
  clouds: f32,
  dusk: f32, // 1 while the sun is at the horizon
  night: f32, // 0 by day, 1 once the moon is the light
  aurora: f32, // 0 until night falls
}

// Colours are pre-exposed, and are irradiance over π: a matte surface returns albedo times the colour.
#shared struct Light {
  direction: vec3f, // toward the sun, or at night the moon
  skyGain: f32, // the exposure of the sky map
  color: vec3f, // at the ground
  colorAtClouds: vec3f,
  ambient: array<vec4f, 9>, // coefficients of sh_basis
}

var<uniform> environment: Environment;
var<uniform> light: Light;
var skyMap: texture_2d<f32>;

// The sky map covers the upper hemisphere: u is azimuth, and v is the square root of a direction's height,
// which puts most rows near the horizon, where the colour changes fastest.
fn sky_uv(direction: vec3f) -> vec2f {
  let u = atan2(direction.x, direction.z + 1e-9) / (2 * PI) + 0.5;
  let v = sqrt(max(direction.y, 0));
  return vec2f(u, clamp(v, 0.01, 0.99)); // the sampler repeats, which only u should
}

// The inverse of sky_uv.
fn sky_direction(uv: vec2f) -> vec3f {
  let azimuth = (uv.x - 0.5) * 2 * PI;
  let y = uv.y * uv.y;
  return vec3f(sin(azimuth), 0, cos(azimuth)) * sqrt(1 - y * y) + vec3f(0, y, 0);
}

// The clear sky's exposed radiance, without the sun's disc or clouds.
fn sky_color(direction: vec3f) -> vec3f {
  return textureSampleLevel(skyMap, linearRepeat, sky_uv(direction), 0).rgb * light.skyGain;
}

// The real spherical harmonics of bands 0 to 2, with y as the pole. Their normalizing constants are folded
// into the coefficients.
fn sh_basis(n: vec3f) -> array<f32, 9> {
  return array(
    1,
    n.x, n.y, n.z,
    n.x * n.y, n.y * n.z, n.x * n.z, 3 * n.y * n.y - 1, n.x * n.x - n.z * n.z,
  );
}

// The irradiance over π, from the sky and the sunlit ground, on a surface that faces n.
// Ramamoorthi and Hanrahan 2001, "An Efficient Representation for Irradiance Environment Maps".
fn ambient_light(n: vec3f) -> vec3f {
  let basis = sh_basis(n);
  // Written out, since an array that a loop indexes may be kept in memory and not in registers.
  var sum = light.ambient[0].rgb;
  sum += light.ambient[1].rgb * basis[1] + light.ambient[2].rgb * basis[2] + light.ambient[3].rgb * basis[3];
  sum += light.ambient[4].rgb * basis[4] + light.ambient[5].rgb * basis[5] + light.ambient[6].rgb * basis[6];
  sum += light.ambient[7].rgb * basis[7] + light.ambient[8].rgb * basis[8];
  return max(sum, vec3f(0)); // a truncated series can ring below zero
}

// ambient_light for a vector along y, where six of the nine basis functions are 0.
fn vertical_ambient_light(y: f32) -> vec3f {
  let basis = sh_basis(vec3f(0, y, 0));
  return max(light.ambient[0].rgb + light.ambient[2].rgb * basis[2] + light.ambient[7].rgb * basis[7], vec3f(0));
}

// The phase function of Henyey and Greenstein 1941. cosine is that of the scattering angle, and g its mean:
// 0 scatters evenly, and toward 1 ever more forward.
fn henyey_greenstein(cosine: f32, g: f32) -> f32 {
  let d = 1 + g * g - 2 * g * cosine;
  return (1 - g * g) / (4 * PI * d * sqrt(d));
}
