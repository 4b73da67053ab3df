package panel

import (
	"cmp"
	"slices"
	"strings"

	"firn/internal/scene"
)

// A reload plays the scene up to its time, so no more than this many idle seconds are kept.
const maxIdle = 30

// keepsake returns what of a scene can be shown again after a reload, which forgets opened files.
func keepsake(sc *scene.Scene) (kept *scene.Scene, whole bool) {
	kept = sc.Clone()
	kept.Time = min(sc.Time, lastEvent(sc)+maxIdle)

	gone := map[string]bool{}
	for _, a := range sc.Cast() {
		if isLocal(a.File) {
			gone[a.ID] = true
		}
	}
	if isLocal(sc.Ground.File) {
		kept.Ground.Fit = scene.Default[scene.Fit]()
	}
	kept.Actors = slices.DeleteFunc(slices.Clone(sc.Actors), func(a scene.Actor) bool { return gone[a.ID] })
	kept.Events = slices.DeleteFunc(kept.Events, func(e scene.Event) bool {
		d := cmp.Or(e.Disintegrate, e.Assemble)
		return e.Enter != nil && gone[e.Enter.ID] || d != nil && (gone[d.ID] || isLocal(d.Threshold.Image)) ||
			e.Stamp != nil && isLocal(e.Stamp.Image)
	})
	return kept, localFiles(sc) == ""
}

func isLocal(name string) bool { return name != "" && !scene.IsURL(name) }

// localFiles lists the files that a scene uses and a link cannot carry.
func localFiles(sc *scene.Scene) string {
	var names []string
	for _, ref := range sc.References() {
		if isLocal(*ref.Name) && !slices.Contains(names, *ref.Name) {
			names = append(names, *ref.Name)
		}
	}
	return strings.Join(names, ", ")
}

// lastEvent returns when the last thing was done, in seconds.
func lastEvent(sc *scene.Scene) float64 {
	if len(sc.Events) == 0 {
		return 0
	}
	return sc.Events[len(sc.Events)-1].Time
}
