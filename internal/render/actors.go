package render

import (
	"slices"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/pass"
	"firn/internal/stage"
	"firn/snow"
)

// actors keeps the stage's actors on the GPU, and skins each once a tick for every pass to reuse.
type actors struct {
	kit     *pass.Kit
	list    []*actor
	known   map[*stage.Actor]*actor
	figures map[*model.Model]*figure
	pending []mipmaps

	skin, skinAfresh *pass.Program
}

type actor struct {
	*stage.Actor
	figure        *figure
	set           *pass.Set
	pose, skinned *gpu.Buffer
	skinnedAt     int // tick
	programs      actorPrograms
	visible       bool
	dissolver     *dissolver // nil until it starts to dissolve
}

const never = -1 << 30

func newActors(kit *pass.Kit) *actors {
	return &actors{kit: kit, known: map[*stage.Actor]*actor{}, figures: map[*model.Model]*figure{}}
}

func (as *actors) ready(st *stage.Stage) bool {
	for _, staged := range st.Actors {
		if a := as.known[staged]; a == nil || a.Dissolve.Effect != "" && a.dissolver == nil {
			return false
		}
	}
	return true
}

// holdsSpare reports whether a ready set has actors that have left the stage.
func (as *actors) holdsSpare(st *stage.Stage) bool { return len(as.list) > len(st.Actors) }

// add uploads the stage's new actors and frees those that have left. The result blocks while
// their images are decoded.
func (as *actors) add(st *stage.Stage) (decode func() error) {
	as.keep(st.Actors)
	var models []*model.Model
	for _, staged := range st.Actors {
		if as.figures[staged.Model] == nil {
			as.figures[staged.Model] = uploadFigure(as.kit, staged.Model)
			models = append(models, staged.Model)
		}
		a := as.known[staged]
		if a == nil {
			a = newActor(as.kit, staged, as.figures[staged.Model])
			as.list, as.known[staged] = append(as.list, a), a
		}
		if a.Dissolve.Effect != "" && a.dissolver == nil {
			a.dissolver = newDissolver(a)
		}
	}
	return func() error {
		for _, m := range models {
			textures, err := as.figures[m].decodeImages(as.kit, m)
			if err != nil {
				as.keep(nil)
				return err
			}
			for _, t := range textures {
				as.pending = append(as.pending, newMipmaps(as.kit, t))
			}
		}
		return nil
	}
}

func newActor(kit *pass.Kit, staged *stage.Actor, f *figure) *actor {
	set := kit.Local()
	a := &actor{
		Actor: staged, figure: f, set: set, skinnedAt: never,
		pose:    pass.Array[geom.Mat4](set, "pose", len(staged.Pose), 0),
		skinned: pass.Array[abi.SkinnedVertex](set, "skinned", f.vertices, 0),
	}
	set.Bind("skinnedOut", a.skinned)
	return a
}

func (as *actors) fillMipmaps() {
	for _, m := range as.pending {
		m.fill(as.kit)
	}
	as.pending = nil
}

// keep frees every actor but these, and every figure that they do not wear.
func (as *actors) keep(staged []*stage.Actor) {
	as.pending = nil
	as.list = slices.DeleteFunc(as.list, func(a *actor) bool {
		left := !slices.Contains(staged, a.Actor)
		if left {
			a.set.Release()
			delete(as.known, a.Actor)
		}
		return left
	})
	for m, f := range as.figures {
		if !slices.ContainsFunc(staged, func(a *stage.Actor) bool { return a.Model == m }) {
			f.release()
			delete(as.figures, m)
		}
	}
}

// tick skins the actors that this tick needs, and has them carve.
func (as *actors) tick(st *stage.Stage, ahead int, field *snow.Field) {
	shown := ahead == 0
	for _, staged := range st.Actors {
		a := as.known[staged]
		if shown || a.Carves || a.dissolver != nil {
			as.skinAt(a, st.Tick)
		}
		if a.Carves {
			field.CarveMesh(staged, a.set, a.figure.indices, a.figure.count)
		}
		if a.dissolver != nil {
			a.dissolver.tick(as.kit, a, shown)
		}
	}
}

func (as *actors) skinAt(a *actor, tick int) {
	if a.skinnedAt == tick {
		return
	}
	program := as.skinAfresh
	if a.skinnedAt == tick-1 {
		program = as.skin
	}
	a.skinnedAt = tick
	as.kit.Encoder.WriteBuffer(a.pose, 0, gpu.Bytes(a.Pose))
	as.kit.Run("skinning", program, pass.Groups(a.figure.vertices, abi.SkinGroup), 1, a.set, a.figure.set)
}

// beginFrame settles which actors are drawn, and reports whether any of them will emit.
func (as *actors) beginFrame(st *stage.Stage) (emitting bool) {
	for _, a := range as.list {
		a.visible = false
	}
	for _, staged := range st.Actors {
		a := as.known[staged]
		a.visible = true
		as.skinAt(a, st.Tick)
	}
	for _, a := range as.list {
		if a.dissolver != nil {
			emitting = a.dissolver.beginFrame(a) || emitting
		}
	}
	return emitting
}
