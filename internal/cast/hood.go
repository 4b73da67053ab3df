package cast

import (
	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/sculpt"
)

func hoodSkin(p vec3) sculpt.Skin {
	return sculpt.Rigid(chestJoint).Mix(sculpt.Rigid(headJoint), geom.Smoothstep(1.5, 1.61, p[1]+0.4*max(p[2], 0)))
}

// hood is deep enough to keep the face in shade, and rises to a peak behind.
func hood() *mesh.Mesh {
	form := sculpt.Form{
		{A: vec3{0, 1.68, -0.01}, B: vec3{0, 1.675, 0.07}, RA: 0.112, RB: 0.122, Scale: vec3{0.92, 1, 1}},
		{A: vec3{0, 1.62, 0}, B: vec3{0, 1.55, -0.01}, RA: 0.105, RB: 0.12, Blend: 0.04},
		{A: vec3{0, 1.715, -0.04}, B: vec3{0, 1.715, -0.15}, RA: 0.08, RB: 0.026, Scale: vec3{0.8, 1, 1}, Blend: 0.04},
		{A: vec3{0, 1.71, -0.15}, B: vec3{0, 1.58, -0.11}, RA: 0.02, RB: 0.035, Blend: 0.04},
		{A: vec3{0, 1.795, 0.11}, B: vec3{0, 1.775, -0.05}, RA: 0.014, RB: 0.014, Blend: 0.03}, // the seam
	}
	for side := range 2 { // folds that sag from the brow toward the nape
		form = append(form,
			sculpt.Lump{A: flip(vec3{0.1, 1.71, 0.06}, side), B: flip(vec3{0.065, 1.63, -0.095}, side), RA: 0.008, RB: 0.016, Blend: 0.03},
			sculpt.Lump{A: flip(vec3{0.105, 1.63, 0.06}, side), B: flip(vec3{0.075, 1.57, -0.085}, side), RA: 0.01, RB: 0.022, Blend: 0.03},
		)
	}
	hollow := sculpt.Form{{A: vec3{0, 1.665, 0.08}, B: vec3{0, 1.66, 0.2}, RA: 0.095, RB: 0.12, Scale: vec3{0.85, 1, 1}}}
	cut := hollow[0]
	cut.Cut, cut.Blend = true, 0.015
	return sculpt.Bind(sculpt.Paint(append(form, cut).Mesh(0.018), func(p, _ vec3) vec3 {
		return madder.Mul(geom.Lerp(0.08, 1, geom.Smoothstep(0.005, 0.015, hollow.Distance(p))))
	}), hoodSkin)
}

// ruff rings the hood's opening.
func ruff() *mesh.Mesh {
	rim := func(t float32) vec3 {
		return vec3{0.103 * wave(t), 1.668 + 0.122*wave(t+0.25), 0.135 + 0.022*wave(t+0.25)}
	}
	hide := sculpt.Dye(sculpt.Tube(rim, axisZ, girth(0.026)).Mesh(6, 20), flax.Mul(0.8))
	return sculpt.Bind(furred(hide, 2500, 0.06, func(p vec3) vec3 { return vec3{p[0], p[1] - 1.668, -0.16} }), hoodSkin)
}

// face is a brow and a nose above a scarf, painted as dark as the hood's shade would make them.
func face() *mesh.Mesh {
	head := sculpt.Form{
		{A: vec3{0, 1.69, 0.03}, B: vec3{0, 1.62, 0.045}, RA: 0.075, RB: 0.058},
		{A: vec3{0, 1.69, 0.098}, B: vec3{0, 1.655, 0.113}, RA: 0.008, RB: 0.013, Blend: 0.015},
	}
	skin := sculpt.Paint(head.Mesh(0.02), func(p, _ vec3) vec3 {
		return vec3{0.12, 0.06, 0.04}.Mul(geom.Lerp(1, 0.1, geom.Smoothstep(1.65, 1.7, p[1])))
	})
	wrap := sculpt.Spline(vec3{0.06, 1.655, 0.07}, vec3{0.078, 1.635, 0.088}, vec3{0.075, 1.59, 0.082}, vec3{0.07, 1.54, 0.075})
	scarf := sculpt.Surface(func(u, v float32) vec3 { return around(wrap(v), u).Add(vec3{0, 0, 0.045}) })
	return rigid(headJoint, skin, sculpt.Dye(scarf.Mesh(12, 4), woad))
}
