#!/bin/sh
# Installs Firn into an empty folder in each way that docs/installing.md gives, from dist/ and
# from the checkout's last commit.
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)
dist=$checkout/dist
cd "$1"
unset MAKEFLAGS MFLAGS MAKELEVEL SITE DESTDIR # a user's make is nobody's sub-make

project() {
	mkdir "$1"
	cp "$checkout"/e2e/install/testdata/* "$1"
}

echo "== archive"
(cd "$dist" && if command -v sha256sum >/dev/null; then sha256sum -c SHA256SUMS; else shasum -a 256 -c SHA256SUMS; fi)
mkdir archive
tar -xzf "$dist"/firn-*-"$(go env GOHOSTOS)-$(go env GOHOSTARCH)".tar.gz -C archive --strip-components 1
archive/firn version | grep '^firn [0-9]'

echo "== npm tarball, with tsc and Vite"
project tarball
(
	cd tarball
	npm install --no-audit --no-fund "$dist"/firn-*.tgz vite@8.4.2 typescript@7.1.2
	npx tsc --noEmit --strict --module preserve --target es2023 main.ts
	npx vite build --base ./ --outDir ../bundle
	ls ../bundle/assets/worker-*.wasm ../bundle/assets/wind-*.mp3 # which one frame would not miss
)

echo "== clone and make install"
git clone -q "file://$checkout" clone
make -C clone install PREFIX="$PWD/prefix" >install.log
grep 'is not on PATH' install.log
rm -rf clone
PATH=$PWD/prefix/bin firn version

echo "== npm from git"
project git
(cd git && npm install --no-audit --no-fund "git+file://$checkout")
test -f git/node_modules/firn/lib/firn.d.ts
