package main

import (
	"fmt"
	"hash/crc32"
	"path"
	"slices"
	"strings"
	"syscall/js"

	"firn/internal/model"
	"firn/internal/model/bundle"
	"firn/internal/model/wire"
)

const maxSideFiles = 1000 // of a model at a URL

// readModel takes {parts: [{name, data}]}, and returns {name, digest, data} with the asset in its wire form.
// A model from a URL comes first, with a list, absent, of the side files that could not be had.
// If it asks for others the answer is {wanted}.
func readModel(t *task) (any, error) {
	var files []bundle.File
	for i, parts := 0, t.args.Get("parts"); i < parts.Length(); i++ {
		files = append(files, bundle.File{Name: parts.Index(i).Get("name").String(), Data: take[byte](parts.Index(i).Get("data"))})
	}
	name, progress := files[0].Name, func(share float32) { t.progress(float64(share)) }
	var asset *model.Asset
	var err error
	if absent := t.args.Get("absent"); absent.Truthy() {
		beside := &remote{files: files[1:], absent: absent}
		asset, err = bundle.OpenRemote(files[0], beside, progress)
		if len(files)+absent.Length()+len(beside.wanted) > maxSideFiles {
			return nil, failf("too-large", "%s: needs more than %d other files", name, maxSideFiles)
		}
		if len(beside.wanted) > 0 {
			return map[string]any{"wanted": beside.wanted}, nil
		}
	} else {
		name, asset, err = openLocal(files, progress)
	}
	if err != nil {
		return nil, failf(refusalCode(err), "%v", err)
	}
	return map[string]any{"name": path.Base(name), "digest": digest(files), "data": join(t, wire.Encode(asset))}, nil
}

// openLocal takes the first file as the main one if it is a model. A folder's files are in no order.
func openLocal(files []bundle.File, progress func(float32)) (name string, asset *model.Asset, err error) {
	isModel := func(f bundle.File) bool {
		_, found := bundle.Main([]bundle.File{f}, "actor")
		return found
	}
	name = files[0].Name
	kept := files
	if isModel(files[0]) && !strings.Contains(name, "/") {
		kept = slices.Concat(files[:1], slices.DeleteFunc(slices.Clone(files[1:]), isModel))
	} else if main, found := bundle.Main(files, "actor"); found {
		name = main.Name
	}
	asset, err = bundle.Open(kept, "ground", progress) // which admits a height map where there is no model
	if err == nil && len(kept) < len(files) {
		asset.Warnings = append(asset.Warnings, name+": opened in place of the other models that came with it")
	}
	return name, asset, err
}

// refusalCode goes by the words, since the parsers' errors have no codes.
func refusalCode(err error) string {
	for _, words := range []string{" the limit ", " the scene has more than ", " unpacks to more than "} {
		if strings.Contains(err.Error(), words) {
			return "too-large"
		}
	}
	return "bad-file"
}

// remote is the side files that have been fetched so far. It notes what else is asked for.
type remote struct {
	files  []bundle.File
	absent js.Value
	wanted []any
}

// Read implements model.Files.
func (r *remote) Read(name string) (data []byte, found bool) {
	for _, f := range r.files {
		if f.Name == name {
			return f.Data, true
		}
	}
	if len(r.wanted) <= maxSideFiles && !r.absent.Call("includes", name).Bool() && !slices.Contains(r.wanted, any(name)) {
		r.wanted = append(r.wanted, name)
	}
	return nil, false
}

// digest is the same for the same contents, in any order.
func digest(files []bundle.File) string {
	sums := make([]string, len(files))
	for i, f := range files {
		sums[i] = fmt.Sprintf("%x:%x ", len(f.Data), crc32.ChecksumIEEE(f.Data))
	}
	slices.Sort(sums)
	return strings.Join(sums, "")
}

// join copies pieces into one ArrayBuffer for a task's result.
func join(t *task, pieces [][]byte) js.Value {
	size := 0
	for _, piece := range pieces {
		size += len(piece)
	}
	array, at := js.Global().Get("Uint8Array").New(size), 0
	for _, piece := range pieces {
		at += js.CopyBytesToJS(array.Call("subarray", at), piece)
	}
	buffer := array.Get("buffer")
	t.transfer = append(t.transfer, buffer)
	return buffer
}
