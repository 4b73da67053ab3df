package actor

import (
	"slices"
	"testing"

	"firn/gpu"
	"firn/internal/content/characters"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/stage"
)

func TestALevelNeedsOnlyItsPrefixOfTheSkinningOrder(t *testing.T) {
	m := characters.NewWalker().Model()
	levels := levelsOf(m)
	order, prefixes := skinningOrder(levels, m.Vertices())
	place := slices.Repeat([]int{-1}, m.Vertices())
	for i, v := range order {
		place[v] = i
	}
	if len(order) != m.Vertices() || slices.Contains(place, -1) {
		t.Fatal("the order does not hold each vertex once")
	}
	for i, level := range levels {
		if slices.ContainsFunc(level.Indices, func(v uint32) bool { return place[v] >= prefixes[i] }) {
			t.Errorf("level %d uses a vertex that is not skinned for it", i)
		}
		if prefixes[i] > len(level.Indices) {
			t.Errorf("level %d skins %d vertices for %d indices", i, prefixes[i], len(level.Indices))
		}
	}
}

func TestLevelsFollowTheViewAndTheScale(t *testing.T) {
	ctx := pass.NewContext(gpu.NewNullDevice(gpu.AdapterInfo{}), pass.Cache{})
	f := &frame.Frame{Ctx: ctx, Camera: frame.NewCamera(ctx)}
	m := characters.NewWalker().Model()
	staged := &stage.Actor{Model: m, Pose: make([]geom.Mat4, m.Joints), Bounds: geom.Box{Max: geom.Vec3{1, 2, 0}}}
	a := New(ctx).newActor(staged, m)
	camera := f.Camera.Constants()
	camera.Forward = geom.Vec3{0, 0, -1}
	camera.Focal = 400

	for _, scale := range []float32{0.5, 1, 4} {
		for j := range a.Pose {
			a.Pose[j] = geom.Scale(scale)
		}
		// A level is right if it is within the tolerance, and the next is not.
		check := func(what string, level int, tolerance float32) {
			t.Helper()
			levels := a.model.Levels
			if levels[level].Error*scale > tolerance || levels[level+1].Error*scale < tolerance {
				t.Errorf("at a scale of %v, %s has level %d", scale, what, level)
			}
		}
		carver := a.carveLevel()
		check("carving", carver, maxCarveError)
		check("a shadow", a.levelWithin(a.toleranceIn(f, &frame.View{Texel: 0.03})), 0.03)
		for _, distance := range []float32{-1, 0.5, 5, 40} {
			camera.Eye[2] = distance
			check("the camera", a.levelWithin(a.toleranceIn(f, &f.Camera.View)), max(distance, 0)/800)
			if a.carveLevel() != carver {
				t.Error("carving depends on the camera")
			}
		}
	}
}

func TestASimpleShapeKeepsEnoughTrianglesForItsShading(t *testing.T) {
	ctx := pass.NewContext(gpu.NewNullDevice(gpu.AdapterInfo{}), pass.Cache{})
	f := &frame.Frame{Ctx: ctx, Camera: frame.NewCamera(ctx)}
	m := characters.NewBoulder(1).Model()
	staged := &stage.Actor{Model: m, Pose: []geom.Mat4{geom.Scale(1)}, Bounds: geom.Box{Max: geom.Vec3{2, 2, 2}}}
	a := New(ctx).newActor(staged, m)
	camera := f.Camera.Constants()
	camera.Forward = geom.Vec3{0, 0, -1}
	camera.Focal = 800
	trianglesAt := func(distance float32) int {
		camera.Eye[2] = distance
		return a.model.Levels[a.levelWithin(a.toleranceIn(f, &f.Camera.View))].IndexCount / 3
	}
	if near, far := trianglesAt(40), trianglesAt(400); near < 1000 || far > 100 {
		t.Errorf("the boulder has %d triangles when 40 pixels wide, and %d when 4", near, far)
	}
}
