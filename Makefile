# Every target does its own set-up: Go is all that a fresh clone needs to run. Node.js brings the
# Draco and meshopt decoders, and the checks.

SITE ?= build/site
ADDR ?= 127.0.0.1:8080

PREFIX    ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
PLATFORMS ?= $(foreach os,linux darwin windows,$(os)/amd64 $(os)/arm64)

# Not every shell expands the tilde in PREFIX=~/x.
bindir = $(patsubst ~/%,$(HOME)/%,$(PREFIX:/=)/bin)

FUZZTIME ?= 10m
AGAINST  ?= 51517d8

PICTURES     ?= docs/images
THUMBNAILS   ?= web/thumbnails
POSTERS      ?= web/posters
PICTURE_SIZE ?= 1280x720
PRESETS      ?= $(basename $(notdir $(wildcard docs/images/thumbnails/*.json)))

# What the playground's page and scripts leave of the first 100 KB, with some room for them to grow.
POSTER_BYTES := 72000

WASM     := GOOS=js GOARCH=wasm
GOLANGCI := v2.15.0
TOOLS    := $(CURDIR)/build/tools/golangci-lint-$(GOLANGCI)
NPM      := node_modules/.package-lock.json
VERSION  := $(shell sed -n 's/^  "version": "\(.*\)",$$/\1/p' package.json)
BUILD    := CGO_ENABLED=0 go build -trimpath -ldflags='-s -w -X main.version=$(VERSION)'

# Packages that are compiled without inlining, for a smaller download. Each had under 1% of Go's
# samples in a CPU profile of 3,000 frames of snowfield at low quality (Chromium's sampling profiler,
# a module linked without -s, submissions emptied so that the adapter is idle). Hot, and so not here:
# geom 15%, mesh 14%, content/characters 13%, render/... 10%, pass 8%, snow 7%, gpu 6%, sim 6%,
# model 3% and engine 2%. A package that ranges over an iterator in a frame must also stay out: without
# inlining, that allocates.
COMPACT := reflect time firn/particles firn/ui/... firn/wasm firn/wgsl/... \
	$(addprefix firn/internal/,content/landscapes link scene shader stage tinyfmt tinyjson)
MODULE   = $(WASM) go build -trimpath -buildvcs=false -ldflags='-s -w' \
	-overlay=$(SITE)/stripped/overlay.json $(COMPACT:%=-gcflags=%=-l)

.PHONY: run build packed lib dist install uninstall check-install site test fuzz lint bench pictures posters sounds \
	browser generators clean

run: build
	bin/firn serve -addr $(ADDR)

build: packed
	$(BUILD) -o bin/firn ./server

packed: site
	go run ./internal/site/pack $(SITE) web/packed

# What the npm package holds.
lib: site
	rm -rf lib
	cp -R $(SITE) lib
	rm -r lib/examples
	cp web/firn.d.ts lib

dist: $(NPM) packed lib
	rm -rf build/platforms dist
	for p in $(PLATFORMS); do \
		export GOOS=$${p%/*} GOARCH=$${p#*/}; \
		$(BUILD) -o build/platforms/$$p/firn$$(go env GOEXE) ./server || exit; \
	done
	go run ./internal/dist build/platforms dist

install: build
	mkdir -p "$(DESTDIR)$(bindir)"
	install -m 755 bin/firn "$(DESTDIR)$(bindir)/firn"
	@case ":$$PATH:" in *":$(bindir):"* | *":$(bindir)/:"*) ;; *) \
		echo '$(bindir) is not on PATH. Add this to your shell profile: export PATH="$(bindir):$$PATH"' ;; esac

uninstall:
	rm -f "$(DESTDIR)$(bindir)/firn"

# Installs in every documented way, outside the checkout, and draws a frame with each.
# Then builds the manual's recipes for site generators, and plays their embeds.
check-install: PLATFORMS = $(shell go env GOHOSTOS)/$(shell go env GOHOSTARCH)
check-install: generators dist browser
	dir=$$(mktemp -d) && trap 'rm -rf "$$dir"' EXIT && \
		e2e/install/install.sh "$$dir" && \
		go run ./e2e/install/recipes build "$$dir/sites" "$$dir/archive/firn" && \
		go run ./e2e/install "$$dir" && \
		go run ./e2e/install/recipes play "$$dir/sites"

# The uncompressed site. The module stays between builds so that Go can skip an unchanged link.
site: $(if $(shell command -v npm),$(NPM))
	@mkdir -p $(SITE)
	go run ./internal/site/slim shaders $(SITE)/stripped $(OVERLAY)
	$(MODULE) -o $(SITE)/firn.wasm ./wasm
	$(MODULE) -o $(SITE)/playground.wasm ./wasm/playground
	$(MODULE) -o $(SITE)/worker.wasm ./wasm/worker
	$(MODULE) -o $(SITE)/examples/tessellate/pond.wasm ./examples/tessellate
	go run ./internal/site/slim modules $(SITE)/*.wasm $(SITE)/examples/*/*.wasm
	go run ./internal/site/assemble $(SITE)

# One package at a time, since a software adapter takes every core. Go cannot see what the
# browser reads, so its cached results would be wrong.
test: site $(NPM)
	@.ci/browser firefox
	FIRN_SITE=$(abspath $(SITE)) go run ./internal/testprogress -p 1 -count 1 -timeout 60m ./...

# Go fuzzes one target at a time.
fuzz:
	grep -ro --include='*_test.go' --exclude-dir=node_modules '^func Fuzz[A-Za-z0-9_]*' . | while IFS=': ' read -r file _ target; do \
		go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 200x $$(dirname $$file) || exit; \
	done

# MEASURES names some of those in docs/performance.md, after any flags. The default is all.
# AGAINST is the commit on the other side.
bench: packed browser $(NPM)
	$(MAKE) site SITE=build/bench/site OVERLAY=bench/testdata/overlay.json
	go run ./bench -against $(AGAINST) $(MEASURES)

# The steps let temporal anti-aliasing settle.
pictures: site browser posters
	go run ./e2e/shot -site $(SITE) -size $(PICTURE_SIZE) -timeout 20m \
		-scene docs/images/snowfield.json -step 16 -o $(PICTURES)/snowfield.jpg
	for scene in docs/images/thumbnails/*.json; do \
		go run ./e2e/shot -site $(SITE) -size 320x180 -timeout 20m \
			-scene $$scene -step 8 -o $(THUMBNAILS)/$$(basename $$scene .json).jpg || exit; \
	done
	mkdir -p $(PICTURES)/figures
	for scene in docs/images/figures/*.json; do \
		go run ./e2e/shot -site $(SITE) -size 640x360 -timeout 20m \
			-scene $$scene -step 8 -o $(PICTURES)/figures/$$(basename $$scene .json).jpg || exit; \
	done

# PRESETS names some of them. The default is all.
posters: site browser
	for preset in $(PRESETS); do \
		go run ./e2e/shot -site $(SITE) -size 960x540 -timeout 20m -limit $(POSTER_BYTES) \
			-scene docs/images/thumbnails/$$preset.json -step 8 -o $(POSTERS)/$$preset.webp || exit; \
	done

sounds: $(NPM)
	go run ./internal/sound/synth web/sounds

lint: $(TOOLS)/golangci-lint $(NPM)
	go mod tidy -diff
	$(TOOLS)/golangci-lint run
	$(WASM) $(TOOLS)/golangci-lint run $$($(WASM) go list -deps -f '{{if and .Module .Module.Main}}{{.Dir}}{{end}}' ./wasm/... ./examples/...)
	npx eslint --max-warnings 0
	npx tsc

browser:
	@.ci/browser

generators:
	@.ci/generators

clean:
	rm -rf bin build dist lib web/packed/*

$(TOOLS)/golangci-lint:
	GOBIN=$(TOOLS) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI)

$(NPM): package.json package-lock.json
	npm ci --ignore-scripts
