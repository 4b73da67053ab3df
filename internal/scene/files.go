package scene

import (
	"cmp"
	"path"
	"strings"
)

// Opening says what to make of a file. It is an argument, not a part of a scene.
type Opening struct {
	As       string   `key:"as" choices:"actor,ground,image,sound" doc:"What the file becomes. An image is kept for stamps and thresholds to name."`
	Size     *float32 `key:"size" range:"0.01,10000" unit:"m" doc:"The longest side."`
	Position Point    `key:"position" range:"-100000,100000" unit:"m" doc:"The centre of the base."`
	Up       string   `key:"up" choices:"y,z" doc:"The axis that points up in the file."`
	Clip     string   `key:"clip" doc:"The animation that an actor plays."`
	Player   bool     `key:"player" doc:"Makes the actor the player."`
	Name     string   `key:"name" doc:"The sound that an MP3 replaces."`
}

// Fit returns how a scene places the named file.
func (o Opening) Fit(file string) Fit {
	return Fit{File: file, Up: cmp.Or(o.Up, "y"), Size: o.Size, Position: o.Position}
}

// Guess says what some files become when nobody has said: a choice of Opening.As, or "scene".
// It returns the place of the file that decides. A model outranks the images that may be its own.
func Guess(names []string) (as string, main int) {
	for _, kind := range [...]struct{ as, extensions string }{
		{"actor", ".glb .gltf .obj .stl .zip "}, {"scene", ".json "}, {"sound", ".mp3 "}, {"ground", ".png "}, {"image", ".jpg .jpeg .webp "},
	} {
		for i, name := range names {
			if ext := strings.ToLower(path.Ext(name)); ext != "" && strings.Contains(kind.extensions, ext+" ") {
				return kind.as, i
			}
		}
	}
	return "actor", 0
}

// IsURL reports whether a file's name is an address, of any scheme, rather than that of a local file.
func IsURL(name string) bool {
	return strings.Contains(name, "://") || strings.HasPrefix(name, "data:")
}

// Reference is a place where a scene names a file.
type Reference struct {
	Name  *string
	Image bool // or else a model
}

// References lists every place where the script names a file.
func (s *Script) References() []Reference {
	refs := refer(nil, &s.Ground.File, false)
	for i := range s.Actors {
		refs = refer(refs, &s.Actors[i].File, false)
	}
	for _, e := range s.Events {
		refs = e.References(refs)
	}
	return refs
}

// References appends the place where the event names a file, if it does.
func (e Event) References(refs []Reference) []Reference {
	switch d := cmp.Or(e.Disintegrate, e.Assemble); {
	case e.Enter != nil:
		return refer(refs, &e.Enter.File, false)
	case e.Stamp != nil:
		return refer(refs, &e.Stamp.Image, true)
	case d != nil:
		return refer(refs, &d.Threshold.Image, true)
	}
	return refs
}

func refer(refs []Reference, name *string, image bool) []Reference {
	if *name == "" {
		return refs
	}
	return append(refs, Reference{name, image})
}
