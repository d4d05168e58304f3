STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2

.PHONY: test differential lint build bench

test:
	go test ./...

differential:
	go test ./conformance -timeout 0 -run Machines -programs 5000
	go test ./conformance -timeout 0 -run Translations -programs 1000
	go test ./backends -timeout 0 -run 'Generated' -programs 2000

lint:
	@files=$$(gofmt -l .) && test -z "$$files" || { echo "gofmt would change: $$files"; exit 1; }
	go vet ./...
	go run $(STATICCHECK) -tests ./...

build:
	go build -o autocode ./cmd/autocode

bench:
	go test -run '^$$' -bench . ./...
