package bundle

import "firn/internal/model"

// OpenRemote is Open for a file whose side files cannot be listed, only asked for, as on a server.
func OpenRemote(main File, beside model.Files, progress func(share float32)) (*model.Asset, error) {
	if identify(main) >= formatPNG || len(main.Data) == 0 {
		return Open([]File{main}, "ground", progress)
	}
	return read(main, beside, progress)
}
