STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2

.PHONY: test lint build bench

test:
	go test ./...

lint:
	@files=$$(gofmt -l .) && test -z "$$files" || { echo "gofmt would change: $$files"; exit 1; }
	go vet ./...
	go run $(STATICCHECK) -tests ./...

build:
	go build -o autocode ./cmd/autocode

bench:
	go test -run '^$$' -bench . ./...
