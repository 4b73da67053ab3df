package scene

// HerdID names the herd to disintegrate, unless an actor has that id.
const HerdID = "herd"

// Herd is a stream of creatures that runs through the origin.
type Herd struct {
	Count   int     `key:"count" default:"0" range:"0,20000" doc:"How many there are. The more, the longer the stream."`
	Heading float32 `key:"heading" default:"0" range:"-360,360" unit:"°" doc:"The way they run at the origin: 0 is toward +z and 90 toward +x."`
}
