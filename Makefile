STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2
VERSION ?= $(shell git describe --tags --always 2>/dev/null || echo devel)
PROGRAM ?= autocode
SYSTEMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64

# How many programs `make differential` generates in each dialect, and the seed of the first.
PROGRAMS ?= 5000
SEED ?= 0
# Whether each takes -O0 and the translations by turns. Without that the run is twice as long.
TURNS ?= true

# Without cgo and urfave/cli's manual-page writer, the program starts a tenth sooner.
BUILD = CGO_ENABLED=0 go build -trimpath -tags urfave_cli_no_docs
WORKBENCH = cmd/internal/workbench

.PHONY: test quick differential promises lint build dist site browser editors vscode bench

test:
	go test ./...

# Leaves out the slowest tests, and takes a sample of the suite and of the generated programs.
quick:
	go test -short ./...

# The Go API and the stored files of the first release. Needs the git history.
promises:
	.ci/promises

differential:
	go test ./conformance -timeout 0 -v -run GeneratedPrograms -programs $(PROGRAMS) -seed $(SEED) -turns=$(TURNS)
	go test ./ir/opt -timeout 0 -programs 20000
	go test ./backends -timeout 0 -run 'Generated' -programs 2000

lint:
	@files=$$(gofmt -l .) && test -z "$$files" || { echo "gofmt would change: $$files"; exit 1; }
	go vet ./...
	GOOS=js GOARCH=wasm go vet ./$(WORKBENCH)/...
	go run $(STATICCHECK) -tests ./...

build:
	$(BUILD) -o $(PROGRAM) ./cmd/autocode

# An archive for each system, in dist/. Each holds the program, the licence and the manual.
dist:
	rm -rf dist
	set -e; for system in $(SYSTEMS); do \
		name=autocode-$(VERSION)-$$system; mkdir -p dist/$$name; \
		GOOS=$${system%-*} GOARCH=$${system#*-} \
			$(BUILD) -ldflags '-s -w -X main.release=$(VERSION)' -o dist/$$name/ ./cmd/autocode; \
		cp -R README.md LICENSE docs dist/$$name; \
		case $$system in \
		windows-*) (cd dist && python3 -m zipfile -c $$name.zip $$name) ;; \
		*) tar -C dist -czf dist/$$name.tar.gz $$name ;; \
		esac; \
		rm -r dist/$$name; \
	done

# The workbench as static files, with the toolchain in WebAssembly.
site:
	rm -rf site
	cp -R $(WORKBENCH)/page site
	cp $(WORKBENCH)/wasm/*.js site
	cat "$$(go env GOROOT)/lib/wasm/wasm_exec.js" > site/wasm_exec.js
	GOOS=js GOARCH=wasm go build -trimpath -ldflags '-s -w' -o site/autocode.wasm ./$(WORKBENCH)/wasm

# Checks the page's types, and tries it in Chromium both ways. Needs npm, and chromium on PATH or in $CHROMIUM.
browser: build site
	cd $(WORKBENCH)/browser && npm ci --no-audit --no-fund && npx tsc -p . && node --test --test-concurrency=1 *.test.js

# Tries the language server in Neovim, set up as docs/editors.md says. Needs nvim.
editors:
	set -e; bin=$$(mktemp -d); trap 'rm -r "$$bin"' EXIT; \
	$(BUILD) -o "$$bin/" ./cmd/autocode; \
	PATH="$$bin:$$PATH" nvim --headless --clean -n -c 'luafile cmd/internal/lsp/testdata/neovim.lua' -c cquit </dev/null

# Checks the types of the extension for VS Code, and packages it as autocode.vsix. Needs npm.
vscode:
	cp LICENSE cmd/vscode
	cd cmd/vscode && npm ci --no-audit --no-fund --ignore-scripts && npx tsc -p . && \
		npx vsce package --allow-missing-repository --out ../../autocode.vsix

bench:
	go run ./conformance/internal/bench
