package sim

import (
	"firn/internal/model"
	"firn/internal/scene"
)

// image returns the opened image with a name, or nil.
func (l *Library) image(name string) *model.Image { return l.images[name] }

// checkThreshold reports why a threshold could not be used.
func (l *Library) checkThreshold(t *scene.Threshold) error {
	switch {
	case t.Image == "" && t.Shape == "image":
		return scene.Errorf(scene.Invalid, "threshold.image is missing")
	case t.Image != "" && l.image(t.Image) == nil:
		return scene.Errorf(scene.MissingFile, "the threshold is %.80q, but no image of that name has been opened here", t.Image)
	}
	return nil
}
