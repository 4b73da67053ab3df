package cast

import (
	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/sculpt"
	"firn/internal/stage"
)

// The walker's joints. A limb's right joint follows its left.
const (
	pelvisJoint = iota
	chestJoint
	headJoint
	packJoint
	staffJoint
	thighJoint
	_
	shinJoint
	_
	bootJoint
	_
	armJoint
	_
	forearmJoint
	_
	ribbonJoint
	skirtJoint   = ribbonJoint + ribbonLinks
	walkerJoints = skirtJoint + 2*skirtRibs
)

// The walker's skeleton, as modelled.
var (
	hips      = vec3{0, 0.94, 0}
	waist     = vec3{0, 1.08, 0}
	nape      = vec3{0, 1.53, 0}
	packHook  = vec3{0, 1.4, -0.17}
	walkerLeg = limb{vec3{0.1, 0.94, 0}, vec3{0.1, 0.52, 0.035}, vec3{0.1, 0.1, 0}}
	walkerArm = limb{vec3{0.19, 1.42, 0}, vec3{0.29, 1.16, -0.03}, vec3{0.35, 0.87, 0.1}} // ends in the fist
)

const staffBalance = 0.85 // from the tip

var breeze = vec3{1.1, 0, -0.5} // m/s

// The staff is a third foot, set down with the left.
var walkerPaces = []pace{
	{speed: 0, cadence: 1, duty: 0.64, lift: 0.04, cues: [maxFeet]float32{0, 0.5, 0}},
	{speed: WalkSpeed, cadence: 1, duty: 0.59, lift: 0.055, cues: [maxFeet]float32{0, 0.5, 0}},
	{speed: 2.3, cadence: 1.3, duty: 0.44, lift: 0.13, cues: [maxFeet]float32{0, 0.5, 0}},
	{speed: RunSpeed, cadence: 1.45, duty: 0.33, lift: 0.25, cues: [maxFeet]float32{0, 0.5, 0}},
}

type walker struct {
	gait
	walkerSprings
	pose [walkerJoints]geom.Mat4
}

type walkerSprings struct {
	crouch, stride, shift, run spring
	jolt, sway                 spring
	ribbon                     ribbon
	skirt                      skirt
}

// NewWalker returns a hooded traveller with a pack and a staff.
func NewWalker() Body {
	feet := make([]foot, 3)
	for side := range 2 {
		feet[side].sole = sole{
			home: flip(walkerLeg.end, side).XZ(), splay: 0.11 * sign(side), heel: 0.085, toe: 0.2, radius: 0.062,
			reach: 0.62, strike: -0.3, weight: 1, shape: stage.Boot,
		}
	}
	feet[2].sole = sole{home: vec2{-0.42, 0.28}, reach: 0.7}
	return &walker{gait: gait{paces: walkerPaces, feet: feet}}
}

func (w *walker) Model() *model.Model { return walkerModel() }
func (w *walker) Pose() []geom.Mat4   { return w.pose[:] }

func (w *walker) Place(at geom.Vec2, heading float32, t Terrain) {
	w.place(at, heading, t)
	w.walkerSprings = walkerSprings{}
	w.animate()
}

func (w *walker) Step(wish geom.Vec2, t Terrain, out *stage.Stage) {
	w.advance(wish, t)
	w.animate()
	for side := range 2 {
		f, leg, shin := &w.feet[side], walkerLeg.on(side), w.pose[shinJoint+side]
		f.press(&w.gait, out)
		// Wider than the boot: snow slumps in around a leg that drags through it.
		f.plough(shin.Point(leg.end), shin.Point(leg.middle), 0.065+0.16*min(f.sunk, 0.3), out)
	}
	staff := w.pose[staffJoint]
	out.Carvers = append(out.Carvers, stage.Carver{Shape: stage.Capsule, A: staff.Col(3), B: staff.Point(axisY), Radius: 0.028})
}

func (w *walker) animate() {
	run := w.run.follow(geom.Smoothstep(1.6, 2.8, w.pace.speed), 2.5, 1)
	stride := w.stride.follow(w.lead(&w.feet[0])-w.lead(&w.feet[1]), 7, 0.8) // the left foot's lead
	w.poseTrunk(run, stride)
	for side := range 2 {
		leg, boot := walkerLeg.on(side), w.feet[side].pose()
		knee := w.forward().Add(boot.Col(0).Cross(axisY)).Add(axisY.Mul(0.3))
		w.pose[bootJoint+side] = boot
		w.pose[thighJoint+side], w.pose[shinJoint+side] = leg.reach(w.pose[pelvisJoint].Point(leg.root), boot.Point(leg.end), knee)
	}
	w.poseArms(run, stride)
	air := breeze.Mul(0.7 + 0.6*sculpt.Noise(vec3{w.clock * 0.6})).Sub(w.velocity)
	w.skirt.hang(w, air)
	w.ribbon.stream(w, air)
}

func (w *walker) poseTrunk(run, stride float32) {
	moving := min(w.pace.speed/WalkSpeed, 1)
	wade := geom.Smoothstep(0.08, 0.3, w.sunk) * moving
	breath := wave(w.clock / 3.8)

	// The weight moves over whichever foot is planted, and an idler rests on one hip.
	var support float32
	for side := range 2 {
		if w.feet[side].planted {
			support += sign(side)
		}
	}
	shift := w.shift.follow(support+0.5*w.glance(3), 2.6, 0.8)
	bank := geom.Clamp(-0.03*w.turn.value*w.pace.speed, -0.22, 0.22)
	climb := w.velocity[1] / max(w.pace.speed, 1)
	lean := 0.06*moving + 0.13*run + 0.12*wade + 0.018*w.surge.value + 0.3*climb
	facing := turned(0.4*lean, w.heading-0.16*stride, bank+(0.035+0.03*wade)*shift)

	at := w.world(vec2{(0.02+0.025*wade)*shift*(1-0.6*run) - 0.4*bank, 0}).AtHeight(w.position[1] - w.sunk + hips[1])
	at[1] -= w.crouch.follow(w.stoop(at, facing, run), 9, 0.9)
	pelvis := pin(hips, at, facing)
	chest := bend(pelvis, waist, 0.03+0.7*lean+0.012*breath, (0.3+0.1*wade)*stride+0.05*w.turn.value+0.2*w.glance(1), -0.045*shift)
	head := bend(chest, nape, 0.04-0.7*lean+0.12*w.glance(2), -0.14*stride+0.1*w.turn.value+0.55*w.glance(1), -0.5*bank)
	w.pose[pelvisJoint], w.pose[chestJoint], w.pose[headJoint] = pelvis, chest, head

	w.pose[packJoint] = bend(chest, packHook, max(w.jolt.follow(0.16*w.crouch.rate, 3, 0.35), -0.02), 0, w.sway.follow(0.04*shift, 1.6, 0.3))
}

// stoop returns how far the hips must drop from at. A walker vaults over a straight leg and is
// lowest between steps; a runner is lowest in mid-stance.
func (w *walker) stoop(at vec3, facing geom.Quat, run float32) float32 {
	midStance := 1 - w.pace.duty/2
	drop := 0.004 + 0.015*min(w.pace.speed, 1) + run*(0.035+0.035*wave(2*(w.phase-midStance)+0.32))
	for side := range 2 {
		leg := walkerLeg.on(side)
		span := at.Add(facing.Rotate(leg.root.Sub(hips))).Sub(w.feet[side].pose().Point(leg.end))
		length, apart := 0.995*leg.length(), min(span.XZ().Len(), 0.6)
		drop = max(drop, span[1]-geom.Sqrt(length*length-apart*apart))
	}
	return min(drop, 0.35)
}

// poseArms swings the left arm against its leg. The right plants the staff, or at a run carries it.
func (w *walker) poseArms(run, stride float32) {
	chest := w.pose[chestJoint]
	var fists [2]vec3
	for side := range fists {
		swing := -stride * sign(side)
		walking := vec3{0.31 + 0.2*min(w.sunk, 0.3), 0.87 + 0.2*swing*swing + 0.06*swing, 0.13 + 0.25*swing}
		running := vec3{0.29 - 0.05*swing, 1.09 + 0.1*swing, 0.2 + 0.2*swing}
		fists[side] = chest.Point(flip(walking.Lerp(running, run), side))
	}

	tip := w.feet[2].at
	held := chest.Point(vec3{-0.33, 1.22, 0.3 + 0.13*stride})
	upright := held.Sub(tip).Normalize()
	fists[1] = held.Lerp(fists[1], run)
	shaft := upright.Lerp(chest.Direction(vec3{0.1, 0.7 + 0.1*stride, 0.9}), run).Normalize()
	// The fist slides along the shaft as far as it must for the tip to stay where it was planted.
	foot := fists[1].Sub(shaft.Mul(geom.Lerp(held.Sub(tip).Len(), staffBalance, run)))
	across := shaft.Cross(w.forward().Sub(axisY.Mul(run))).Normalize()
	w.pose[staffJoint] = geom.Basis(across, shaft, across.Cross(shaft), foot)

	for side, fist := range fists {
		arm, elbow := walkerArm.on(side), chest.Direction(flip(vec3{0.45, -0.3, -1}, side))
		w.pose[armJoint+side], w.pose[forearmJoint+side] = arm.reach(chest.Point(arm.root), fist, elbow)
	}
}
