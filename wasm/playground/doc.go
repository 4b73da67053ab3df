// Playground is the module that holds the playground's panels. web/playground.js loads it once the
// first frame is drawn.
package main
