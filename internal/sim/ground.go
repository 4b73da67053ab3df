package sim

// This file loads a scene's ground: built in, imported or streamed.

import (
	"reflect"
	"slices"
	"weak"

	"firn/internal/content/landscapes"
	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/scene"
	"firn/internal/stage"
	"firn/internal/terrain"
	"firn/internal/terrain/growth"
)

const (
	flatSide   = 64 // of the "flat" ground
	edgeMargin = 60 // how far inside a streamed terrain's edge the actors stay
)

// loadedGround is a ground and everything that stands on it.
type loadedGround struct {
	spec        scene.Ground
	ground      *stage.Ground
	props       []*stage.Prop
	obstacles   []landscapes.Obstacle
	walkable    geom.Box // the bounds that actors stay within
	floorHeight float32  // of its lowest point

	streamer *terrain.Streamer // nil unless it is streamed
	seed     int               // that a streamed ground was made with

	herd     *stage.Herd // the course of the latest herd on it
	herdSpec scene.Herd  // what that was made from
}

// Lands opens the tile source of a streamed ground. It may block.
type Lands func(spec scene.Ground, seed int) (terrain.Source, error)

// Grounds is a cache of built-in grounds, by model name, that several libraries can share. Its pointers are weak, so
// a ground is freed once no library uses it.
type Grounds map[string]weak.Pointer[loadedGround]

// get returns the ground that some library has made from spec, or nil.
func (cache Grounds) get(spec scene.Ground) *loadedGround {
	if g := cache[spec.Model].Value(); g != nil && reflect.DeepEqual(g.spec, spec) {
		return g
	}
	return nil
}

// put shares a ground, unless it is imported: a file's name has meaning in one library only.
func (cache Grounds) put(g *loadedGround) {
	if cache != nil && g.spec.File == "" {
		cache[g.spec.Model] = weak.Make(g)
	}
}

// loadGround returns the ground for a spec, and reuses the latest one if it can.
func (l *Library) loadGround(spec scene.Ground, seed int) (g *loadedGround, err error) {
	last := l.lastGround
	if last != nil && reflect.DeepEqual(last.spec, spec) && (last.streamer == nil || last.seed == seed) {
		return last, nil
	}
	if spec.Model == "world" && spec.File == "" {
		g, err = l.loadStreamedGround(spec, seed)
	} else {
		g, err = l.loadMeshGround(spec)
	}
	if err != nil {
		return nil, err
	}
	l.lastGround = g
	return g, nil
}

func (l *Library) loadStreamedGround(spec scene.Ground, seed int) (*loadedGround, error) {
	if l.Lands == nil {
		return nil, scene.Errorf(scene.Invalid, "a world cannot be streamed here")
	}
	source, err := l.Lands(spec, seed)
	if err != nil {
		return nil, err
	}
	streamer, err := terrain.Open(source)
	if err != nil {
		return nil, err
	}
	conifers := growth.NewLOD0Streamer(streamer.Land, seed)
	streamer.Streamable = conifers
	return &loadedGround{
		spec:        spec,
		ground:      stage.StreamedGround(streamer.Land, &conifers.StreamedLOD0),
		walkable:    streamer.Bounds.Grow(-edgeMargin),
		floorHeight: streamer.Bounds.Min[1],
		streamer:    streamer,
		seed:        seed,
	}, nil
}

func (l *Library) loadMeshGround(spec scene.Ground) (*loadedGround, error) {
	if g := l.Shared.get(spec); g != nil {
		return g, nil
	}
	land, err := l.landscape(spec)
	if err != nil {
		return nil, err
	}
	ground, err := stage.NewGround(land.Mesh, land.Reach)
	if err != nil {
		return nil, scene.Errorf(scene.BadFile, "%s: %v", spec.File, err)
	}
	ground.Images = land.Images
	ground.Lake = land.Lake
	ground.Rigid = spec.File == "" && spec.Model == "patch"
	ground.Imported = spec.File != ""
	ground.Solid = spec.File == "" && spec.Model != "patch" && spec.Model != "flat"
	ground.OneLayer = spec.File == "" && spec.Model == "flat"
	g := &loadedGround{
		spec:        spec,
		ground:      ground,
		props:       land.Props,
		obstacles:   land.Obstacles,
		walkable:    land.Reach,
		floorHeight: ground.Bounds.Min[1],
	}
	l.Shared.put(g)
	return g, nil
}

// builtInLandscapes has an entry for each choice of the key ground.model, except the streamed "world".
var builtInLandscapes = map[string]func() *landscapes.Land{
	"snowfield": landscapes.Snowfield,
	"valley":    landscapes.Valley,
	"lake":      landscapes.Lake,
	"dunes":     landscapes.Dunes,
	"flat":      func() *landscapes.Land { return landscapes.Flat(flatSide) },
	"patch":     patchLandscape,
}

func (l *Library) landscape(spec scene.Ground) (*landscapes.Land, error) {
	if spec.File != "" {
		m, err := l.importedModel(spec.Fit)
		if err != nil {
			return nil, err
		}
		return m.asLandscape(spec.Fit), nil
	}
	build, ok := builtInLandscapes[spec.Model]
	if !ok {
		return nil, scene.Errorf(scene.Invalid, "ground.model %q is not a built-in ground", spec.Model)
	}
	return build(), nil
}

// patchLandscape returns one triangle, for showing the tessellation pattern. Its corners are those at which the
// barycentrics u, w and v are 1, so that (x, z) equals (u, v) and the front face is up.
func patchLandscape() *landscapes.Land {
	return &landscapes.Land{
		Reach: geom.EmptyBox(),
		Mesh: &mesh.Mesh{
			Positions: []geom.Vec3{{1, 0, 0}, {0, 0, 0}, {0, 0, 1}},
			Normals:   slices.Repeat([]geom.Vec3{{0, 1, 0}}, 3),
			Indices:   []uint32{0, 1, 2},
		},
	}
}
