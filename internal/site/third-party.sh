#!/bin/sh
# Adds to the site in $1 the decoders from node_modules, and the notices of all that others wrote.
set -eu
site=$1

licence() { cat "$(go list -m -f '{{.Dir}}' "$1")/LICENSE"; }
notice() { printf '\n\n==== %s ====\n\n' "$1"; }

{
	echo "Firn includes the following software, each under its own licence."
	notice "The Go runtime, standard library and wasm_exec.js"
	cat "$(go env GOROOT)/LICENSE" 2>/dev/null || cat "$(go env GOROOT)/../LICENSE" 2>/dev/null ||
		echo "Copyright 2009 The Go Authors. BSD 3-Clause licence: https://go.dev/LICENSE"
	notice "go-mp3, in worker.wasm. Copyright 2017 Hajime Hoshi"
	licence github.com/hajimehoshi/go-mp3
} >"$site/THIRD-PARTY.txt"

if [ ! -d node_modules/draco3d ]; then
	echo "npm was not found, so this build will not open Draco or meshopt models." >&2
	exit
fi
mkdir -p "$site/decoders"
cp node_modules/meshoptimizer/meshopt_decoder.mjs "$site/decoders/meshopt.js"
cp node_modules/draco3d/draco_decoder.wasm "$site/decoders/draco.wasm"
{
	cat node_modules/draco3d/draco_decoder_nodejs.js
	printf '\n// Added for Firn:\nexport default DracoDecoderModule;\n'
} >"$site/decoders/draco.js"
{
	notice "Draco, in decoders/draco.js and draco.wasm. Copyright The Draco Authors"
	echo "Under the Apache License, Version 2.0, given above. An export is added to the end of draco.js."
	notice "meshoptimizer, in decoders/meshopt.js"
	cat node_modules/meshoptimizer/LICENSE.md
} >>"$site/THIRD-PARTY.txt"
