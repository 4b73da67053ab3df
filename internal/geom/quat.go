package geom

// Quat is a rotation as x, y, z, w, the order glTF uses.
type Quat [4]float32

// QuatIdentity returns the rotation by nothing.
func QuatIdentity() Quat { return Quat{3: 1} }

// AxisAngle returns the anticlockwise rotation about a unit axis.
func AxisAngle(axis Vec3, angle float32) Quat {
	return Quat(axis.Mul(Sin(angle / 2)).Vec4(Cos(angle / 2)))
}

// Mul returns the rotation that applies r, then q.
func (q Quat) Mul(r Quat) Quat {
	a, b := Vec4(q).Vec3(), Vec4(r).Vec3()
	return Quat(a.Cross(b).Add(a.Mul(r[3])).Add(b.Mul(q[3])).Vec4(q[3]*r[3] - a.Dot(b)))
}

// Rotate turns v.
func (q Quat) Rotate(v Vec3) Vec3 {
	axis := Vec4(q).Vec3()
	t := axis.Cross(v).Mul(2)
	return v.Add(t.Mul(q[3])).Add(axis.Cross(t))
}

// Normalize returns q at unit length, or the identity if it has none.
func (q Quat) Normalize() Quat {
	l := Sqrt(q[0]*q[0] + q[1]*q[1] + q[2]*q[2] + q[3]*q[3])
	if l == 0 {
		return QuatIdentity()
	}
	return Quat{q[0] / l, q[1] / l, q[2] / l, q[3] / l}
}
