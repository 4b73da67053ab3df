package sim

import (
	"reflect"
	"weak"

	"firn/internal/scene"
)

// Grounds lets libraries share the built-in grounds, by model. It keeps none alive.
type Grounds map[string]weak.Pointer[set]

// find returns the set that some library has made from spec, or nil.
func (g Grounds) find(spec scene.Ground) *set {
	if s := g[spec.Model].Value(); s != nil && reflect.DeepEqual(s.spec, spec) {
		return s
	}
	return nil
}

// offer shares a set, unless it came from a file, whose name means something in one library only.
func (g Grounds) offer(s *set) {
	if g != nil && s.spec.File == "" {
		g[s.spec.Model] = weak.Make(s)
	}
}
