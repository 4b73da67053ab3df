// The build copies wasm_exec.js from the Go toolchain. It exports nothing, and defines the global Go.
export {};
