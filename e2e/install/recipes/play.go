package main

import (
	_ "embed"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"

	"firn/internal/browser"
)

//go:embed visitor.js
var visitorScript string

// embedsPage is the page with the three embeds. It is nested, so that a path relative to the site's root fails.
const embedsPage = "guide/snow/"

// play serves a site as a plain static host would, and checks that its embeds play without an error.
func play(s site) error {
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServer(http.Dir(s.host())))
	mux.HandleFunc("/favicon.ico", func(http.ResponseWriter, *http.Request) {}) // Chrome requests it for every page
	host := httptest.NewServer(mux)
	defer host.Close()

	chrome, err := browser.Start(filepath.Join(s.output(), "firn"))
	if err != nil {
		return err
	}
	defer chrome.Close()
	page, err := chrome.Open(host.URL+s.base+embedsPage, 480, 800, visitorScript) // tall enough for all three
	if err != nil {
		return err
	}
	defer page.Close()

	if err := watch(page, s.String(), `return visitor.watch()`); err != nil || !s.clientRouting {
		return err
	}
	return watch(page, s.String()+", after leaving and coming back", `
		await visitor.leaveAndReturn();
		return visitor.watch()`)
}

// watch runs a script that gives each embed's count of frames, and fails on any error in the page.
func watch(page *browser.Page, label, script string) error {
	var frames []int
	err := page.Eval(&frames, script)
	if faults := page.Faults(); len(faults) > 0 {
		err = errors.Join(err, errors.New(strings.Join(faults, "\n")))
	}
	if err == nil {
		fmt.Printf("ok  %s: the embeds played %v frames\n", label, frames)
	}
	return err
}
