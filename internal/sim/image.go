package sim

import (
	"bytes"
	"strconv"

	"firn/internal/model"
	"firn/internal/scene"
)

// AddImage keeps an image, and returns the name that scenes know it by, chosen as [Library.Add] does.
func (l *Library) AddImage(image *model.Image) (key string) {
	key = image.Name
	for n := 2; key == "" || l.images[key] != nil; n++ {
		if known := l.images[key]; known != nil && bytes.Equal(known.Data, image.Data) {
			return key
		}
		key = strconv.Itoa(n) + "-" + image.Name
	}
	if l.images == nil {
		l.images = map[string]*model.Image{}
	}
	l.images[key] = image
	return key
}

// image returns the opened image with a name, or nil.
func (l *Library) image(name string) *model.Image { return l.images[name] }

// checkStamp reports why a stamp, if there is one, could not be pressed.
func (l *Library) checkStamp(s *scene.Stamp) error {
	if s != nil && s.Image != "" && l.image(s.Image) == nil {
		return scene.Errorf(scene.MissingFile, "the stamp is %.80q, but no image of that name has been opened here", s.Image)
	}
	return nil
}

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
