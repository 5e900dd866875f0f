# Building and running need only Go. The browser tests and linters also need Node.

PREFIX  ?= /usr/local
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)
POSTGRES_SEEDS ?= 10
LDFLAGS := -s -w -X main.version=$(VERSION)
CLIENT  := web/dist/source.sum
CLIENT_SOURCE := go.mod go.sum $(shell find app internal shared -type f ! -name '*_test.go')
PLATFORMS ?= $(foreach system,linux darwin windows,$(system)/amd64 $(system)/arm64)

# One set of flags, so that building, testing and linting share what is compiled: SQLite alone takes a minute.
export CGO_ENABLED := 0
export GOFLAGS := $(filter-out -trimpath,$(GOFLAGS)) -trimpath
# "make lint" vets. On a busy machine, the API's tests can take longer than the usual limit.
GO_TEST := go test -vet=off -timeout 30m
# The translated SQLite is only slower for being watched. Exempt nothing that uses sync: its generic code would hide locks.
RACE := -race -gcflags=github.com/ncruces/go-sqlite3-wasm/...=-race=false

.PHONY: run build quick dev messages test test-go test-postgres test-api test-install test-browser lint soak bench install dist clean

run: build ## Build, and serve on SQLite; pass flags as ARGS="--addr :9000"
	bin/gradebook serve $(ARGS)

build: $(CLIENT) ## Write bin/gradebook
	go build -ldflags '$(LDFLAGS)' -o bin/gradebook ./server/cmd/gradebook

$(CLIENT): $(CLIENT_SOURCE)
	@echo "Building the client; compressing it takes about half a minute."
	go run ./tools/client

quick: ## Like build, with the client only lightly compressed
	go run ./tools/client -quick
	touch -t 200001010000 $(CLIENT)
	go build -o bin/gradebook ./server/cmd/gradebook

dev: ## Serve, and rebuild on every change
	go run ./tools/dev $(ARGS)

messages: ## Rewrite the English catalog from the source
	go run ./tools/messages

test: test-go test-postgres test-api test-install test-browser ## Every test

test-go: $(CLIENT)
	@command -v initdb >/dev/null || ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 || \
		echo "PostgreSQL is not installed, so its tests are skipped."
	@test -d ../shared/cases || echo "There is no ../shared/cases, so the tests on those cases are skipped."
	CGO_ENABLED=1 $(GO_TEST) $(RACE) -skip LongOutbox ./...
	@# These two are long, and have little for the race detector: under it the simulation runs few seeds.
	$(GO_TEST) -run '^TestSimulation$$|LongOutbox' ./app/internal/replica
	$(GO_TEST) -run AtTheLimit ./server/internal/api

test-postgres: $(CLIENT) ## The service tests and the simulation again, on PostgreSQL
	TEST_DATABASE=postgres GRADEBOOK_SEEDS=$(POSTGRES_SEEDS) $(GO_TEST) -skip 'LongOutbox|AtTheLimit' ./server/internal/api ./server/internal/hub ./app/internal/replica ./shared/persist/remote

test-api: ## The public Go packages against the release's; needs apidiff
	$(GO_TEST) -count 1 -v ./tools/apitest -apidiff

test-install: build
	$(GO_TEST) -count 1 ./tools/installtest -install

test-browser: build node_modules/.package-lock.json
	node playwright/support/install.js
	npx playwright test

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund

lint: $(CLIENT) node_modules/.package-lock.json ## Needs golangci-lint v2
	golangci-lint run ./...
	GOOS=js GOARCH=wasm golangci-lint run ./app/... ./shared/model/... ./shared/persist
	npx eslint .
	npx tsc --noEmit -p web
	npx tsc --noEmit -p web/tsconfig.worker.json

soak: ## The sync simulation, on 10,000 seeds, after showing that it can fail
	GRADEBOOK_SABOTAGE=1 go test -v -timeout 0 -run '^TestSabotage' ./app/internal/replica
	GRADEBOOK_SEEDS=10000 go test -timeout 0 -run '^TestSimulation$$' ./...

bench: build node_modules/.package-lock.json ## Measure the server, then the browser
	go run ./tools/bench
	node playwright/support/install.js
	node playwright/bench/run.js

install: build ## Copy the binary to $(PREFIX)/bin
	mkdir -p '$(DESTDIR)$(PREFIX)/bin'
	install -m 755 bin/gradebook '$(DESTDIR)$(PREFIX)/bin/gradebook'

dist: $(CLIENT) ## Write an archive for each platform into dist/
	go run ./tools/dist -version '$(VERSION)' -ldflags '$(LDFLAGS)' $(PLATFORMS)

clean:
	rm -rf bin dist web/dist/app.wasm.* web/dist/wasm_exec.js $(CLIENT)
