package main

import (
	"fmt"

	"firn/internal/browser"
)

type object = map[string]any

var (
	// The camera stands at the trail's end and looks back along it.
	camera = object{"position": []float32{1.5, 2, 11.5}, "target": []float32{0, 0, 6}, "fov": 50}
	// The grid has the spacing of the field's texels at medium quality, the finest that Firn draws.
	grid = object{"points": 1024, "spacing": 0.025}
)

// trail races Firn against a uniform grid of the same heights.
func trail(b *browser.Browser, firn side) error {
	var heights []byte
	if err := firn.call(&heights, "carveTrail", camera, grid); err != nil {
		return err
	}
	page, err := b.Open(b.URL("/bench/three.html"), width, height)
	if err != nil {
		return err
	}
	defer page.Close()
	three := side{"three.js", page, "/bench/grid.js"}
	if err := three.call(nil, "start", camera, grid, b.Upload("heights", heights).URL); err != nil {
		return err
	}

	fmt.Printf("\nA 20 m trail, plain view, %d×%d, against a uniform 1024² grid\n", width, height)
	medians, err := race("trail", firn, three)
	if err != nil {
		return err
	}
	fmt.Printf("  Firn is %.1f times as fast (target 5)\n", medians[1]/medians[0])
	return nil
}
