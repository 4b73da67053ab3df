# Every target does its own set-up: Go is all that a fresh clone needs to run, and Node.js to check.

SITE ?= build/site
ADDR ?= 127.0.0.1:8080

PICTURES     ?= docs/images
PICTURE_SIZE ?= 1280x720

WASM     := GOOS=js GOARCH=wasm
GOLANGCI := v2.15.0
TOOLS    := $(CURDIR)/build/tools/golangci-lint-$(GOLANGCI)
NPM      := node_modules/.package-lock.json

.PHONY: run build site test lint bench pictures browser clean

run: build
	bin/firn serve -addr $(ADDR)

build: site
	go run ./internal/site/pack $(SITE) web/packed
	go build -trimpath -ldflags='-s -w' -o bin/firn ./server

# The uncompressed site. The module stays between builds so that Go can skip an unchanged link.
site:
	@mkdir -p $(SITE)
	$(WASM) go build -trimpath -buildvcs=false -overlay=$(OVERLAY) -ldflags='-s -w' -o $(SITE)/firn.wasm ./wasm
	$(WASM) go build -trimpath -buildvcs=false -ldflags='-s -w' -o $(SITE)/playground.wasm ./wasm/playground
	@find $(SITE) -mindepth 1 -maxdepth 1 ! -name '*.wasm' -exec rm -r {} +
	@cp -R $(filter-out %.go %.d.ts web/packed,$(wildcard web/*)) $(SITE)
	@cat "$$(go env GOROOT)/lib/wasm/wasm_exec.js" > $(SITE)/wasm_exec.js

# One package at a time, since a software adapter takes every core. Go cannot see what the
# browser reads, so its cached results would be wrong.
test: site browser $(NPM)
	FIRN_SITE=$(abspath $(SITE)) go test -p 1 -count 1 -timeout 15m ./...

bench: browser $(NPM)
	$(MAKE) site SITE=build/bench/site OVERLAY=bench/testdata/overlay.json
	go run ./bench

# The steps let temporal anti-aliasing settle.
pictures: site browser
	go run ./e2e/shot -site $(SITE) -size $(PICTURE_SIZE) -timeout 20m \
		-scene docs/images/snowfield.json -step 16 -o $(PICTURES)/snowfield.jpg

lint: $(TOOLS)/golangci-lint $(NPM)
	go mod tidy -diff
	$(TOOLS)/golangci-lint run
	$(WASM) $(TOOLS)/golangci-lint run $$($(WASM) go list -deps -f '{{if and .Module .Module.Main}}{{.Dir}}{{end}}' ./wasm/...)
	npx eslint --max-warnings 0
	npx tsc

browser:
	@.ci/browser

clean:
	rm -rf bin build web/packed/*

$(TOOLS)/golangci-lint:
	GOBIN=$(TOOLS) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI)

$(NPM): package.json package-lock.json
	npm ci
