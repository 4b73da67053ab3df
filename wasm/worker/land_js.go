package main

import (
	"firn/internal/model/wire"
	"firn/internal/terrain"
	"firn/internal/terrain/generate"
)

// generated is the last land that was asked for. A worker that was ended for idling makes it again.
var generated struct {
	seed     int
	manifest *terrain.Manifest
}

func generatedLand(t *task) (seed int, m *terrain.Manifest) {
	seed, tiles := t.args.Get("seed").Int(), t.args.Get("tiles").Int()
	if generated.manifest == nil || generated.seed != seed || generated.manifest.Tiles != tiles {
		generated.seed, generated.manifest = seed, generate.Manifest(seed, tiles)
	}
	return seed, generated.manifest
}

// generateManifest takes {seed, tiles}, and returns a manifest in its wire form.
func generateManifest(t *task) (any, error) {
	_, m := generatedLand(t)
	return join(t, wire.Encode(m)), nil
}

// generateTiles takes {seed, tiles, reads: [{x, z, level}]}, and returns a tile in its wire form for each.
func generateTiles(t *task) (any, error) {
	seed, m := generatedLand(t)
	reads := t.args.Get("reads")
	tiles := make([]any, reads.Length())
	for i := range tiles {
		r := reads.Index(i)
		tiles[i] = join(t, wire.Encode(generate.Tile(seed, m, r.Get("x").Int(), r.Get("z").Int(), r.Get("level").Int())))
	}
	return tiles, nil
}
