package light

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/scene"
	"firn/internal/stage"
)

// The sky map is small because a clear sky is smooth. The sun's disc and the clouds are not in it.
const skyWidth, skyHeight = 128, 64

// cloudFloor is the sine of the elevation below which haze takes four fifths of the clouds'
// contrast, and they are so far off that their drift does not show.
const cloudFloor = 0.02

// Sky renders the atmosphere into the sky map, and derives the direct light, the SH irradiance and
// the exposure from it. All of that stays on the GPU, and is redone only when the environment changes.
type Sky struct {
	*pass.Resources
	camera      *frame.Camera
	environment *pass.Uniform[abi.Environment]

	lightOut *gpu.Buffer              // storage, which the irradiance pass writes
	light    *pass.Uniform[abi.Light] // a copy of it, which later passes read as a uniform

	atmosphere *pass.Pipeline
	irradiance *pass.Pipeline

	steppedToLight geom.Vec3 // the light's direction, in the longer steps of the last two shadow cascades
	hourMoving     bool
}

// NewSky creates "skyMap" and the "environment" and "light" uniforms.
func NewSky(ctx *pass.Context, camera *frame.Camera) *Sky {
	res := ctx.Shared()
	res.Texture("skyMap", pass.Image(skyWidth, skyHeight, "rgba16float", gpu.TextureStorageBinding))
	return &Sky{
		Resources:   res,
		camera:      camera,
		environment: pass.NewUniform[abi.Environment](res, "environment"),
		lightOut:    pass.Array[abi.Light](res, "lightOut", 1, 0),
		light:       pass.NewUniform[abi.Light](res, "light"),
		atmosphere:  ctx.Compute("light/atmosphere.wgsl", "render_sky_map"),
		irradiance:  ctx.Compute("light/irradiance.wgsl", "integrate_irradiance"),
	}
}

// Record updates the sky map and the light, if the environment has changed.
func (s *Sky) Record(f *frame.Frame, settings *scene.Environment) {
	seconds := f.Camera.Constants().Time
	shadowHour, _ := hourAt(settings, seconds, shadowStep)
	stepped := environmentOf(settings, shadowHour)
	s.steppedToLight = toLightOf(&stepped)

	hour, moving := hourAt(settings, seconds, skyStep)
	s.hourMoving = moving
	next := environmentOf(settings, hour)
	if next == s.environment.Value {
		return
	}
	s.environment.Value = next
	s.environment.Write()

	c := f.Ctx.BeginCompute(pass.Lighting, "sky")
	c.Run(s.atmosphere, skyWidth/abi.SkyMapGroup, skyHeight/abi.SkyMapGroup)
	c.Run(s.irradiance, 1, 1)
	c.End()
	s.light.CopyFrom(s.lightOut)
}

// Animated reports whether the day passes, an aurora shimmers, or clouds drift in view.
func (s *Sky) Animated(st *stage.Stage) bool {
	clouds := st.Settings.Environment.Clouds > 0 && s.camera.SeesAbove(cloudFloor)
	return s.hourMoving || s.environment.Value.Aurora > 0 || clouds
}

// toLight returns the present direction of the sun or, at night, the moon.
func (s *Sky) toLight() geom.Vec3 { return toLightOf(&s.environment.Value) }
