package scene

// Environment is the outdoor light. The sky, the ambient light and the haze all follow from it.
type Environment struct {
	Hour     float32 `key:"hour" default:"16.75" range:"0,24" unit:"h" doc:"The time of day. The sun rises at 6 and sets at 18; the night is moonlit."`
	Sun      *Sun    `key:"sun" doc:"Places the sun, whatever the hour."`
	SunEV    float32 `key:"sunEV" default:"15" range:"0,20" unit:"EV" doc:"The sun's brightness. The exposure follows the light, so it is the difference from skyEV that shows."`
	SkyEV    float32 `key:"skyEV" default:"12" range:"0,20" unit:"EV" doc:"The sky's brightness. Three stops under the sun's is a clear day."`
	Exposure float32 `key:"exposure" default:"0" range:"-5,5" unit:"EV" doc:"Brightens the picture from the exposure that keeps mid-grey at mid-grey."`
	Haze     float32 `key:"haze" default:"1" range:"0,10" doc:"How thick the air is."`
	Clouds   float32 `key:"clouds" default:"0.45" range:"0,1" doc:"How much of the sky is clouded."`

	Pace   float32 `key:"pace" default:"0" range:"0,2" unit:"h/s" doc:"How many hours of the day pass in a second of the scene."`
	Until  float32 `key:"until" default:"24" range:"0,24" unit:"h" doc:"The hour at which the day stops passing. One earlier than hour is reached after midnight."`
	Aurora float32 `key:"aurora" default:"0" range:"0,1" doc:"How bright the northern lights are. They come out toward -z as night falls."`

	Fog       float32 `key:"fog" default:"0" range:"0,10" doc:"How thick the fog is. At 1 it hides two thirds of what is 250 m away; at 0 there is none."`
	FogHeight float32 `key:"fogHeight" default:"0" range:"-2000,5000" unit:"m" doc:"The level that fog fills the land to. It thins out above that."`
}

// Sun is a direction in the sky.
type Sun struct {
	Azimuth   float32 `key:"azimuth" default:"322" range:"0,360" unit:"°" doc:"0 is toward -z and 90 toward +x."`
	Elevation float32 `key:"elevation" default:"12" range:"-90,90" unit:"°" doc:"Above the horizon."`
}

// Lighting switches and tunes the passes that carry the light.
type Lighting struct {
	Shadows        bool    `key:"shadows" default:"true" doc:"Shadows of the sun and the moon."`
	SunSize        float32 `key:"sunSize" default:"1.2" range:"0,5" unit:"°" doc:"The width of the sun as shadows see it. They soften by this much with distance."`
	ContactShadows bool    `key:"contactShadows" default:"true" doc:"Screen-space shadows of debris and chunks."`
	Occlusion      bool    `key:"occlusion" default:"true" doc:"Screen-space directional occlusion, with one bounce of light."`
	Probes         bool    `key:"probes" default:"false" doc:"Light bounced and blocked by the ground and trees, from a grid of probes around the camera. It needs shadows."`
	Antialiasing   bool    `key:"antialiasing" default:"true" doc:"Temporal anti-aliasing. At low quality, edges are smoothed within one frame instead."`
	Bloom          float32 `key:"bloom" default:"0.05" range:"0,0.5" doc:"The share of light that spreads around its source."`
}
