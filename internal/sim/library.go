package sim

import (
	"bytes"
	"strconv"

	"firn/internal/content/characters"
	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/scene"
)

// Library is the asset cache: the opened models and images, and the latest ground. It outlives a Sim, so a replay
// finds each at the same address, and the renderer uploads nothing twice. Its zero value is empty.
type Library struct {
	Lands  Lands   // may be nil
	Shared Grounds // may be nil

	models     map[string]*importedModel
	images     map[string]*model.Image
	lastGround *loadedGround
	sphere     *model.Model
}

// Add keeps a model, and returns the name that scenes know it by. That is its own name, unless a different file
// already has it. So a name never changes its meaning while a scene uses it.
func (l *Library) Add(name, digest string, asset *model.Asset) (key string, err error) {
	key, found := uniqueKey(l.models, name, func(m *importedModel) bool { return m.digest == digest })
	if found {
		if kept := l.models[key]; kept.LODs == nil { // it was opened as a ground, which needs none
			kept.LODs = asset.LODs
		}
		return key, nil
	}
	m := newImportedModel(asset, geom.Identity())
	m.digest = digest
	if !m.bounds.Size().Finite() || m.longestSide() <= 0 {
		return "", scene.Errorf(scene.BadFile, "%s: the model has no finite size", name)
	}
	if l.models == nil {
		l.models = map[string]*importedModel{}
	}
	l.models[key] = m
	return key, nil
}

// AddImage keeps an image, and returns the name that scenes know it by, chosen as in [Library.Add].
func (l *Library) AddImage(image *model.Image) (key string) {
	same := func(other *model.Image) bool { return bytes.Equal(other.Data, image.Data) }
	key, found := uniqueKey(l.images, image.Name, same)
	if found {
		return key
	}
	if l.images == nil {
		l.images = map[string]*model.Image{}
	}
	l.images[key] = image
	return key
}

// uniqueKey tries name, 2-name, 3-name and so on. It returns the first that holds the same file, or else is free.
func uniqueKey[T any](files map[string]*T, name string, same func(*T) bool) (key string, found bool) {
	key = name
	for n := 2; key == "" || files[key] != nil; n++ {
		if file := files[key]; file != nil && same(file) {
			return key, true
		}
		key = strconv.Itoa(n) + "-" + name
	}
	return key, false
}

// Asset returns the model with a name, or nil.
func (l *Library) Asset(name string) *model.Asset {
	if m := l.models[name]; m != nil {
		return m.Asset
	}
	return nil
}

// Has reports whether a file that a scene refers to has been opened.
func (l *Library) Has(ref scene.Reference) bool {
	if ref.Image {
		return l.images[*ref.Name] != nil
	}
	return l.models[*ref.Name] != nil
}

// importedModel returns the model that a Fit names, with its up axis applied.
func (l *Library) importedModel(fit scene.Fit) (*importedModel, error) {
	if m := l.models[fit.File]; m != nil {
		return m.withUpAxis(fit.Up), nil
	}
	return nil, scene.Errorf(scene.MissingFile, "the scene uses %s, which has not been opened here", fit.File)
}

func (l *Library) unitSphere() *model.Model {
	if l.sphere == nil {
		l.sphere = characters.Sphere(1)
	}
	return l.sphere
}
