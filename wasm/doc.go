// Wasm is the module behind <firn-scene>. One instance and one GPU device serve every element of a
// page; each element has a view. web/engine.js is the other half.
package main
