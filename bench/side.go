package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"firn/internal/browser"
)

// Turns are short, so that a change in the machine's load falls on every side alike.
const (
	turns         = 5
	framesPerTurn = 5
	warmUpFrames  = 3
)

// A side is one renderer in its own page. Its module exports frame(), which draws and waits for
// the GPU, and triangles().
type side struct {
	name   string
	page   *browser.Page
	module string
}

// call runs a function that the module exports. A page that reported a fault measures nothing.
func (s side) call(result any, function string, args ...any) error {
	return s.eval(result, `return module[args[0]](...args.slice(1))`, append([]any{function}, args...)...)
}

func (s side) eval(result any, body string, args ...any) error {
	err := s.page.Eval(result, fmt.Sprintf("const module = await import(%q); %s", s.module, body), args...)
	for _, fault := range s.page.Faults() {
		err = errors.Join(err, errors.New(fault))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	return nil
}

// time returns the milliseconds that each of some frames took.
func (s side) time(frames int) (times []float64, err error) {
	err = s.eval(&times, `
		const times = [];
		while (times.length < args[0]) {
			const start = performance.now();
			await module.frame();
			times.push(performance.now() - start);
		}
		return times`, frames)
	return times, err
}

// race times the sides in turn, prints a table and returns each side's median.
func race(scene string, sides ...side) (medians []float64, err error) {
	times := make([][]float64, len(sides))
	for _, s := range sides {
		if _, err := s.time(warmUpFrames); err != nil {
			return nil, err
		}
	}
	for range turns {
		for i, s := range sides {
			turn, err := s.time(framesPerTurn)
			if err != nil {
				return nil, err
			}
			times[i] = append(times[i], turn...)
		}
	}

	fmt.Printf("  %-10s %10s %10s  %s\n", "", "triangles", "median ms", "quartiles")
	for i, s := range sides {
		var triangles int
		if err := errors.Join(s.call(&triangles, "triangles"), s.photograph(scene)); err != nil {
			return nil, err
		}
		t, n := slices.Sorted(slices.Values(times[i])), len(times[i])
		fmt.Printf("  %-10s %10d %10.1f  %.1f to %.1f\n", s.name, triangles, t[n/2], t[n/4], t[3*n/4])
		medians = append(medians, t[n/2])
	}
	return medians, nil
}

// photograph keeps a picture, by which a reader can judge whether the race was fair.
func (s side) photograph(scene string) error {
	png, err := s.page.Screenshot()
	if err != nil {
		return err
	}
	name := filepath.Join(*pictures, scene+"-"+strings.ToLower(s.name)+".png")
	return errors.Join(os.MkdirAll(*pictures, 0o755), os.WriteFile(name, png, 0o644))
}
