package actor

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

// skinMargin is the share of its tolerance for which a level is skinned ahead of need. The vertices of a finer
// level then have a tick of history, for interpolation and motion vectors, by the time that they are drawn.
const skinMargin = 0.95

// skinState says what an actor's buffer of skinned vertices holds.
type skinState struct {
	tick  int
	level int // the finest whose vertices are all at that tick
}

// skinAt brings the vertices of an actor's level to a tick, unless they are there already. Those that were not
// skinned in the tick before get no motion.
func (as *Actors) skinAt(a *actor, tick, level int) {
	var none Level
	levels := a.model.Levels
	done, before := &none, &none
	switch a.skinned.tick {
	case tick:
		if a.skinned.level <= level {
			return
		}
		done = &levels[a.skinned.level]
	case tick - 1:
		before = &levels[a.skinned.level]
	}
	a.skinned = skinState{tick, level}
	wanted := &levels[level]

	as.writePose(a, tick)
	if groups := a.setRange(done.vertices, wanted.vertices, before.vertices); groups > 0 {
		as.ctx.Run(pass.Geometry, "skinning", a.skin, groups, 1, a.res, a.model.Resources)
	}
	if a.cloth == nil {
		return
	}
	as.simulateCloth(a, tick)
	first := a.model.vertexCount // the cloth's order follows the skinning order
	if groups := a.setRange(first+done.clothVertices, first+wanted.clothVertices, 0); groups > 0 {
		as.ctx.Run(pass.Geometry, "cloth", a.cloth.drape, groups, 1, a.res, a.model.Resources)
	}
}

// setRange says which entries of "skinOrder" the next dispatch covers, and returns its number of workgroups.
func (a *actor) setRange(first, end, historyEnd int) (groups int) {
	if end <= first {
		return 0
	}
	a.skinRange.Value = abi.SkinRange{First: uint32(first), End: uint32(end), HistoryEnd: uint32(historyEnd)}
	a.skinRange.Write()
	return pass.Groups(end-first, abi.SkinGroup)
}

func (as *Actors) writePose(a *actor, tick int) {
	if a.posedAt != tick {
		a.posedAt = tick
		as.ctx.Encoder.WriteBuffer(a.pose, 0, gpu.Bytes(a.Pose))
	}
}
