package main

import (
	"errors"
	"strings"

	"firn/internal/sound"
	"firn/internal/sound/mp3"
)

// soundBank lists the clips that the site ships.
func soundBank(*task) (any, error) {
	var list []any
	for _, c := range sound.Bank() {
		list = append(list, map[string]any{"file": c.File, "name": c.Sound.String()})
	}
	return list, nil
}

// decodeSound takes {name, file, data}: the sound that it is for, and the name and bytes of an MP3 file.
func decodeSound(t *task) (any, error) {
	samples, rate, err := mp3.Decode(take[byte](t.args.Get("data")), t.progress)
	if err != nil {
		return nil, refuseSound(t, err)
	}
	return finishSound(t, samples, rate)
}

// editSound takes {name, file, channels, rate}, for a file that the browser had to decode.
func editSound(t *task) (any, error) {
	channels, rate := t.args.Get("channels"), t.args.Get("rate").Int()
	mono := take[float32](channels.Index(0))
	if len(mono) > mp3.MaxSeconds*rate {
		return nil, refuseSound(t, mp3.ErrTooLong)
	}
	if channels.Length() > 1 {
		for i, right := range take[float32](channels.Index(1)) {
			mono[i] = (mono[i] + right) / 2
		}
	}
	return finishSound(t, mono, rate)
}

// finishSound returns samples that are ready to play, and the clips that they stand for.
func finishSound(t *task, samples []float32, rate int) (any, error) {
	name := t.args.Get("name").String()
	clips := sound.Named(name)
	if len(clips) == 0 {
		return nil, failf("invalid", "name must be one of %s, not %q", strings.Join(sound.Names(), ", "), name)
	}
	s := sound.Bank()[clips[0]].Sound
	if samples = s.Edit(samples, rate); len(samples) == 0 {
		return nil, refuseSound(t, errors.New("it is silent"))
	}
	places := make([]any, len(clips))
	for i, clip := range clips {
		places[i] = clip
	}
	return map[string]any{"samples": give(t, samples), "rate": rate, "loop": s.Loops(), "clips": places}, nil
}

func refuseSound(t *task, err error) error {
	code := "bad-file"
	switch {
	case errors.Is(err, mp3.ErrVersion):
		code = "unsupported"
	case errors.Is(err, mp3.ErrTooLong):
		code = "too-large"
	}
	return failf(code, "%s: %v", t.args.Get("file").String(), err)
}
