package scene

// Snow describes what covers the ground.
type Snow struct {
	Material string  `key:"material" default:"snow" choices:"snow,sand" doc:"Snow holds a wall; sand slumps to its angle of repose."`
	Depth    float32 `key:"depth" default:"0.4" range:"0,2" unit:"m" doc:"Depth of the snow where it lies in full."`
	Rim      float32 `key:"rim" default:"1" range:"0,2" doc:"How much displaced snow is pushed up beside a track."`
}

// Layers switches the parts of the snow's look, so that it can be built up step by step.
type Layers struct {
	Ripples   bool `key:"ripples" default:"true" doc:"Wind ripples and grain on untouched snow."`
	Materials bool `key:"materials" default:"true" doc:"Packed snow in a track, and the ground where it is carved through."`
	Detail    bool `key:"detail" default:"true" doc:"A crumbled normal map in and around tracks."`
	Marks     bool `key:"marks" default:"true" doc:"Treads, claws and drag lines, which are too small for triangles."`
	Glints    bool `key:"glints" default:"true" doc:"Crystals that catch the sun."`
	Debris    bool `key:"debris" default:"true" doc:"Clumps that lie along the rims."`
	Chunks    bool `key:"chunks" default:"true" doc:"Lumps that feet kick up."`
	Powder    bool `key:"powder" default:"true" doc:"Puffs that feet raise."`
	Snowfall  bool `key:"snowfall" default:"true" doc:"Falling flakes, when weather.snowfall is above 0."`
	Spindrift bool `key:"spindrift" default:"true" doc:"Snow that gusts lift off the ground, in a wind above 1.5 m/s."`
}

// Debris describes the clumps along the rims of tracks.
type Debris struct {
	Density float32 `key:"density" default:"1" range:"0,3" doc:"How many there are."`
	Size    float32 `key:"size" default:"0.035" range:"0.005,0.15" unit:"m" doc:"The radius of the largest."`
	Spread  float32 `key:"spread" default:"0.2" range:"0,1" unit:"m" doc:"How far they scatter from the rim."`
}

// Weather is what the air does.
type Weather struct {
	Snowfall    float32 `key:"snowfall" default:"0" range:"0,1" doc:"How heavily it snows."`
	Refill      float32 `key:"refill" default:"0.1" range:"0,10" unit:"m/min" doc:"How fast the heaviest snowfall fills a track."`
	Wind        float32 `key:"wind" default:"0" range:"0,25" unit:"m/s" doc:"The mean speed of the wind."`
	WindHeading float32 `key:"windHeading" default:"70" range:"0,360" unit:"°" doc:"Where it blows to: 0 is toward +z and 90 toward +x. Ripples lie across it."`
	Gusts       float32 `key:"gusts" default:"0.6" range:"0,1" doc:"How much its speed varies."`
}
