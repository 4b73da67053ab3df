package main

import (
	"errors"

	"firn/internal/model/wire"
	"firn/internal/terrain"
	"firn/internal/terrain/pack"
)

// decodeManifest takes {url, data}. It returns {manifest, tiles, entries}: the manifest in its wire
// form, and an end and a checksum for each level of each tile.
func decodeManifest(t *task) (any, error) {
	m, entries, err := pack.DecodeManifest(take[byte](t.args.Get("data")))
	if err != nil {
		return nil, refusePack(t, err)
	}
	var words []uint32
	for _, e := range entries {
		for _, chunk := range e {
			words = append(words, chunk.End, chunk.Sum)
		}
	}
	return map[string]any{"manifest": join(t, wire.Encode(m)), "tiles": m.Tiles, "entries": give(t, words)}, nil
}

// decodeTile takes {url, entry, level, have, data}, and returns a tile in its wire form.
// Have is the pieces of the resident tile, if there is one.
func decodeTile(t *task) (any, error) {
	var entry pack.Entry
	words := take[uint32](t.args.Get("entry"))
	for level := range entry {
		entry[level] = pack.Chunk{End: words[2*level], Sum: words[2*level+1]}
	}
	var have *terrain.Tile
	if pieces := t.args.Get("have"); pieces.Truthy() {
		var stream []byte
		for i := range pieces.Length() {
			stream = append(stream, take[byte](pieces.Index(i).Get("buffer"))...)
		}
		have = wire.Decode[terrain.Tile](func(b []byte) { stream = stream[copy(b, stream):] })
	}
	tile, err := pack.DecodeTile(&entry, have, t.args.Get("level").Int(), take[byte](t.args.Get("data")))
	if err != nil {
		return nil, refusePack(t, err)
	}
	return join(t, wire.Encode(tile)), nil
}

func refusePack(t *task, err error) error {
	code := "bad-file"
	if errors.Is(err, pack.ErrVersion) {
		code = "newer-version"
	}
	return failf(code, "%.200s %v", t.args.Get("url").String(), err)
}
