package sim

import (
	"cmp"
	"slices"

	"firn/internal/content/characters"
	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/scene"
	"firn/internal/stage"
)

// Tuned by eye.
const (
	sinkShare     = 0.6 // the share of the snow's depth that a kinematic actor sinks
	turnSmoothing = 8   // per second: the rate at which it turns to face its direction of travel
)

// kinematic controls a sphere or an imported model. It has no momentum, and goes exactly where its path says.
type kinematic struct {
	model    *model.Model
	animator *model.Animator // nil for a sphere
	clip     int
	clipTime float32 // seconds
	// clipSpeed is the speed at which the clip's feet do not slide, or 0 if it is not a walk cycle.
	clipSpeed float32

	// localFromModel scales the model, puts the centre of its base at the origin, and turns it to face +z.
	localFromModel geom.Mat4
	height         float32

	route    route
	position geom.Vec3 // of the centre of its base
	heading  float32   // radians
	pose     []geom.Mat4
}

// newKinematic places an actor. It starts clipTime seconds into its clip, which keeps copies of a model out of step.
func newKinematic(spec *scene.Actor, library *Library, c *collider, clipTime float32) *kinematic {
	k := &kinematic{heading: geom.Radians(spec.Heading), clipTime: clipTime}
	if m := library.models[spec.File]; m != nil {
		k.useImported(m.withUpAxis(spec.Up), spec)
	} else {
		k.model = library.unitSphere()
		k.height = valueOr(spec.Size, 1)
		radius := k.height / 2
		k.localFromModel = geom.Translate(geom.Vec3{0, radius, 0}).Mul(geom.Scale(radius))
	}
	k.route = newRoute(spec, cmp.Or(k.clipSpeed, characters.WalkSpeed))
	k.position = k.routePosition(c)
	k.pose = make([]geom.Mat4, k.model.Joints)
	k.updatePose()
	return k
}

func (k *kinematic) useImported(m *importedModel, spec *scene.Actor) {
	scale := m.scaleFor(spec.Size)
	m.BuildLODs() // the worker has, unless the file has only been opened as a ground
	k.model = m.Model
	k.animator = m.NewAnimator()
	k.clip = slices.Index(m.clipNames, spec.Clip) // restPose if there is none
	k.localFromModel = m.baseToOrigin(scale).Mul(m.upright)
	k.height = scale * m.bounds.Size()[1]
	if spec.Path != nil || spec.Player {
		velocity := m.rootVelocity(k.clip)
		k.localFromModel = yaw(-headingOf(velocity)).Mul(k.localFromModel)
		k.clipSpeed = scale * velocity.Len()
	}
}

func (k *kinematic) Model() *model.Model { return k.model }
func (k *kinematic) Pose() []geom.Mat4   { return k.pose }
func (k *kinematic) Position() geom.Vec3 { return k.position }

func (k *kinematic) isSphere() bool { return k.animator == nil }

func (k *kinematic) followPath(c *collider, out *stage.Stage) {
	k.route.advance(k.route.speed * dt)
	k.moveTo(k.routePosition(c), out)
}

func (k *kinematic) drive(desired geom.Vec2, c *collider, out *stage.Stage) {
	from := k.position.XZ()
	to := from.Add(c.slide(from, desired).Mul(dt))
	k.moveTo(to.AtHeight(k.restHeight(to, c)), out)
}

func (k *kinematic) routePosition(c *collider) geom.Vec3 {
	at := k.route.position()
	return at.AtHeight(k.route.height(k.restHeight(at, c)))
}

// restHeight returns the height of its base when it stands at a position. A small actor never sinks out of sight.
func (k *kinematic) restHeight(at geom.Vec2, c *collider) float32 {
	top, depth := c.At(at[0], at[1])
	maxSink := k.height / 4
	if k.isSphere() {
		maxSink = k.height / 2
	}
	return top - min(sinkShare*depth, maxSink)
}

func (k *kinematic) moveTo(to geom.Vec3, out *stage.Stage) {
	step := to.Sub(k.position).XZ()
	distance := step.Len()
	if distance > 0 {
		turn := headingOf(direction(headingOf(step) - k.heading)) // wrapped to ±π
		k.heading += turn * turnSmoothing * dt
	}
	if k.clipSpeed > 0 {
		k.clipTime += distance / k.clipSpeed // a walk cycle advances with distance, so the feet do not slide
	} else {
		k.clipTime += dt
	}
	if k.isSphere() {
		// Carve with the volume swept during the tick, so that the trench has no gaps at any speed.
		radius := k.height / 2
		toCentre := geom.Vec3{0, radius, 0}
		swept := stage.Carver{Shape: stage.Capsule, A: k.position.Add(toCentre), B: to.Add(toCentre), Radius: radius}
		out.Carvers = append(out.Carvers, swept)
	}
	k.position = to
	k.updatePose()
}

func (k *kinematic) updatePose() {
	worldFromModel := geom.Translate(k.position).Mul(yaw(k.heading)).Mul(k.localFromModel)
	if k.isSphere() {
		k.pose[0] = worldFromModel
	} else {
		k.animator.Pose(k.clip, k.clipTime, worldFromModel, k.pose)
	}
}
