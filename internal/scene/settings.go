package scene

import "firn/internal/geom"

// Settings is every value of a scene that can change while it runs. Each is declared here and
// nowhere else: its tags give its key, default, range or choices, unit and meaning.
type Settings struct {
	Seed         int          `key:"seed" default:"1" range:"0,2147483647" doc:"Seeds everything random, so that a scene plays the same each time."`
	Quality      string       `key:"quality" default:"medium" choices:"auto,low,medium,high" doc:"How much work a frame does. Only auto changes the resolution."`
	View         string       `key:"view" default:"lit" choices:"lit,plain,wireframe,meshlets,factors,field,normals,mask" doc:"What the picture shows."`
	Camera       Camera       `key:"camera"`
	Tessellation Tessellation `key:"tessellation"`
	Snow         Snow         `key:"snow"`
	Environment  Environment  `key:"environment"`
}

// Camera says where the picture is taken from.
type Camera struct {
	Position *geom.Vec3 `key:"position" range:"-100000,100000" unit:"m" doc:"Where the camera stands. Setting it stops the camera from following anyone."`
	Target   geom.Vec3  `key:"target" default:"0,0,0" range:"-100000,100000" unit:"m" doc:"What a standing camera looks at."`
	FOV      float32    `key:"fov" default:"50" range:"5,120" unit:"°" doc:"Vertical field of view."`
}

// Tessellation says how finely the ground is divided.
type Tessellation struct {
	PixelsPerEdge float32 `key:"pixelsPerEdge" default:"6" range:"1,128" unit:"px" doc:"No edge is divided into pieces shorter than this on screen."`
	MaxTriangles  int     `key:"maxTriangles" default:"1000000" range:"1,4000000" doc:"Bounds plain and tessellated triangles together. Only the undivided mesh may exceed it."`
	Spacing       string  `key:"spacing" default:"fractional" choices:"fractional,equal" doc:"Fractional spacing grows new vertices out of old ones, which hides changes of level."`
	Cull          bool    `key:"cull" default:"true" doc:"Skips meshlets outside the view."`
	Fixed         *Levels `key:"fixed" doc:"Forces these levels, with equal spacing, on every triangle."`
}

// Levels are the tessellation levels of one triangle.
type Levels struct {
	Outer [3]int `key:"outer" default:"4,4,4" range:"1,64" doc:"Segments on the edges u = 0, v = 0 and w = 0."`
	Inner int    `key:"inner" default:"4" range:"1,64" doc:"The inner level."`
}

// Snow describes what covers the ground.
type Snow struct {
	Depth float32 `key:"depth" default:"0.4" range:"0,2" unit:"m" doc:"Depth of the snow where it lies in full."`
	Rim   float32 `key:"rim" default:"1" range:"0,2" doc:"How much displaced snow is pushed up beside a track."`
}

// Environment is the outdoor light. The sky, the ambient light and the haze all follow from it.
type Environment struct {
	Hour     float32 `key:"hour" default:"16.75" range:"0,24" unit:"h" doc:"The time of day. The sun rises at 6 and sets at 18; the night is moonlit."`
	Sun      *Sun    `key:"sun" doc:"Places the sun, whatever the hour."`
	SunEV    float32 `key:"sunEV" default:"15" range:"0,20" unit:"EV" doc:"The sun's brightness. The exposure follows the light, so it is the difference from skyEV that shows."`
	SkyEV    float32 `key:"skyEV" default:"12" range:"0,20" unit:"EV" doc:"The sky's brightness. Three stops under the sun's is a clear day."`
	Exposure float32 `key:"exposure" default:"0" range:"-5,5" unit:"EV" doc:"Brightens the picture from the exposure that keeps mid-grey at mid-grey."`
	Haze     float32 `key:"haze" default:"1" range:"0,10" doc:"How thick the air is."`
	Clouds   float32 `key:"clouds" default:"0.45" range:"0,1" doc:"How much of the sky is clouded."`
}

// Sun is a direction in the sky.
type Sun struct {
	Azimuth   float32 `key:"azimuth" default:"322" range:"0,360" unit:"°" doc:"0 is toward -z and 90 toward +x."`
	Elevation float32 `key:"elevation" default:"12" range:"-90,90" unit:"°" doc:"Above the horizon."`
}
