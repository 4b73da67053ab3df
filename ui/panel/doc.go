// Package panel is the playground's controls: real DOM elements laid over a <firn-scene>, which they
// drive through its public API. It is a module of its own, so that an embed never downloads it.
// web/panel.css holds the look.
package panel
