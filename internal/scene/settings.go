package scene

import "firn/internal/geom"

// Settings is every value of a scene that can change while it runs. Each is declared here and
// nowhere else: its tags give its key, default, range or choices, unit and meaning.
type Settings struct {
	Seed         int          `key:"seed" default:"1" range:"0,2147483647" doc:"Seeds everything random, so that a scene plays the same each time."`
	Quality      string       `key:"quality" default:"auto" choices:"auto,low,medium,high" doc:"How much work a frame does. Only auto changes the resolution by itself."`
	RenderScale  float32      `key:"renderScale" default:"1" range:"0.5,1" doc:"Shades the lit view at this share of its width and height, and rebuilds the full size over several frames. Auto may go lower."`
	View         string       `key:"view" default:"lit" choices:"lit,plain,wireframe,meshlets,factors,field,normals,mask" doc:"What the picture shows."`
	Camera       Camera       `key:"camera"`
	Tessellation Tessellation `key:"tessellation"`
	Streaming    Streaming    `key:"streaming"`
	Snow         Snow         `key:"snow"`
	Layers       Layers       `key:"layers"`
	Debris       Debris       `key:"debris"`
	Weather      Weather      `key:"weather"`
	Environment  Environment  `key:"environment"`
	Lighting     Lighting     `key:"lighting"`
}

// Camera says where the picture is taken from.
type Camera struct {
	Position *geom.Vec3 `key:"position" range:"-100000,100000" unit:"m" doc:"Where the camera stands. Setting it stops the camera from following anyone."`
	Target   geom.Vec3  `key:"target" default:"0,0,0" range:"-100000,100000" unit:"m" doc:"What a standing camera looks at."`
	FOV      float32    `key:"fov" default:"50" range:"5,120" unit:"°" doc:"Vertical field of view. A picture that is taller than wide gets more, up to 90°."`
	Shift    float32    `key:"shift" default:"0" range:"-0.5,0.5" doc:"Moves an orbiting camera to its right by this share of its distance, which puts its subject off centre."`
}

// Tessellation says how finely the ground is divided.
type Tessellation struct {
	PixelsPerEdge float32 `key:"pixelsPerEdge" default:"6" range:"1,128" unit:"px" doc:"No edge is divided into pieces shorter than this on screen."`
	MaxTriangles  int     `key:"maxTriangles" default:"1000000" range:"1,4000000" doc:"Bounds plain and tessellated triangles together. Only the undivided mesh may exceed it."`
	Spacing       string  `key:"spacing" default:"fractional" choices:"fractional,equal" doc:"Fractional spacing grows new vertices out of old ones, which hides changes of level."`
	Cull          bool    `key:"cull" default:"true" doc:"Skips meshlets outside the view."`
	Fixed         *Levels `key:"fixed" doc:"Forces these levels, with equal spacing, on every triangle."`
}

// Levels are the tessellation factors of one triangle.
type Levels struct {
	Outer [3]int `key:"outer" default:"4,4,4" range:"1,64" doc:"Segments on the edges u = 0, v = 0 and w = 0."`
	Inner int    `key:"inner" default:"4" range:"1,64" doc:"The inner level."`
}

// Streaming bounds what a streamed world keeps.
type Streaming struct {
	Budget           int  `key:"budget" default:"24" range:"6,1024" unit:"MiB" doc:"The memory for its tiles and its finest trees. Over it, distant ones are kept coarser."`
	OcclusionCulling bool `key:"occlusionCulling" default:"true" doc:"Leave out the plants, props and ground that are hidden behind a landscape's hills or woods."`
}
