# make builds the libraries. docs/architecture.md lists the tests, and
# docs/performance.md the benchmarks.

GO ?= go
PYTHON ?= python3
# The interpreter that has the distribution's GNU Radio, Dask, NumPy and SageMath.
SYSTEM_PYTHON ?= /usr/bin/python3
CFLAGS ?= -O2
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
FUZZTIME ?= 30s

VERSION := $(shell sed -n 's/.*define AGDEC_VERSION "\(.*\)"/\1/p' include/agdec.h)
SOURCES := go.mod include/agdec.h capi/exports.map $(wildcard capi/*.c) \
	$(shell find gf decoder capi -name '*.go' ! -name '*_test.go' -o -name '*.[sh]')
COMPILE = $(CC) -std=c99 -Wall -Wextra $(CFLAGS) -Iinclude
LINK = -Lbuild -Wl,-rpath,'$$ORIGIN' -pthread
# Go's cache does not see a header outside the package, so its checksum goes into the flags.
GOBUILD = CGO_ENABLED=1 CGO_CPPFLAGS="$(CPPFLAGS) -DAGDEC_HEADER=$(firstword $(shell cksum include/agdec.h))" \
	$(GO) build -trimpath -buildvcs=false
RUNPY = PYTHONPATH="$(CURDIR)/bindings/python"
C_TESTS := $(patsubst tests/c/%.c,build/test_%,$(wildcard tests/c/*.c))

.PHONY: all demo test test-interop test-install test-race test-arm64 fuzz lint bench bench-methods \
	bench-scaling bench-soft bench-peers install clean

all: build/libagdec.so build/libagdec_fec.so

build/libagdec.so.0: $(SOURCES)
	$(GOBUILD) -buildmode=c-shared -o build/go/libagdec.so \
		-ldflags "-w -extldflags \"-Wl,-soname,libagdec.so.0 '-Wl,--version-script=$(CURDIR)/capi/exports.map'\"" ./capi
	mv build/go/libagdec.so $@

build/libagdec.a: $(SOURCES)
	$(GOBUILD) -buildmode=c-archive -o build/go/libagdec.a -ldflags -w ./capi
	mv build/go/libagdec.a $@

build/libagdec_fec.so.0: $(wildcard capi/fec/*) build/libagdec.so
	$(COMPILE) -shared -fPIC -Wl,-soname,libagdec_fec.so.0 -Wl,-z,nodelete -o $@ capi/fec/*.c $(LINK) -lagdec -ldl

build/%.so: build/%.so.0
	ln -sf $(<F) $@

demo: all
	$(RUNPY) $(PYTHON) docs/examples/paper_experiments.py

# ---- Tests

build/test_%: tests/c/%.c $(wildcard tests/c/*.h) build/libagdec.so build/libagdec_fec.so
	$(COMPILE) -o $@ $< $(LINK) -lagdec -lagdec_fec

test: all $(C_TESTS)
	$(GO) test ./...
	set -e; for program in $(C_TESTS); do $$program; done
	$(RUNPY) $(PYTHON) -m unittest discover -s tests/python

build/against_libfec: tests/interop/against_libfec.c tests/c/check.h build/libagdec_fec.so
	$(COMPILE) -o $@ $< $(LINK) -lagdec_fec -ldl

test-interop: all build/against_libfec
	build/against_libfec
	$(RUNPY) $(SYSTEM_PYTHON) -m unittest discover -s tests/interop
	$(RUNPY) $(SYSTEM_PYTHON) -m unittest discover -s tests/python -k Examples.test_python

test-install: all
	$(PYTHON) -m unittest discover -s tests/install

test-race:
	$(GO) test -race -run 'Share|Batch|Simulat|Cancel' ./decoder

test-arm64:
	GOARCH=arm64 $(GO) vet ./gf/...
	GOARCH=arm64 $(GO) test -exec qemu-aarch64 -run 'Kernels|Combine|Level|KnownAnswers|Frame' ./gf ./decoder

fuzz:
	$(GO) test -run '^$$' -fuzz FuzzDescription -fuzztime $(FUZZTIME) ./decoder
	$(GO) test -run '^$$' -fuzz FuzzEquations -fuzztime $(FUZZTIME) ./decoder/curve
	$(GO) test -run '^$$' -fuzz FuzzDecoders -fuzztime $(FUZZTIME) ./decoder

lint:
	@unformatted=$$(gofmt -l gf decoder capi); test -z "$$unformatted" || { echo "gofmt: $$unformatted"; false; }
	$(GO) vet ./...
	staticcheck ./...
	flake8 bindings docs tests
	cd bindings/python && mypy --strict --cache-dir ../../build/mypy agdec build_backend.py ../../docs/examples/*.py
	mkdir -p build/_lint && $(GO) tool cgo -objdir build/_lint -- -Icapi -Iinclude capi/*.go
	$(COMPILE) -Werror -fsyntax-only -Icapi -Ibuild/_lint $$(find capi tests docs -name '*.c')
	$(CXX) -Wall -Wextra -Werror -pedantic -fsyntax-only -x c++ include/agdec.h

# ---- Benchmarks

build/bench: tests/bench/bench.c tests/c/check.h build/libagdec.so
	$(COMPILE) -o $@ $< $(LINK) -lagdec -ldl

bench: all build/bench
	$(RUNPY) $(PYTHON) tests/bench/speed.py

bench-methods bench-scaling bench-soft: bench-%: all build/bench
	$(RUNPY) $(PYTHON) tests/bench/$*.py

bench-peers: all build/bench
	$(RUNPY) $(SYSTEM_PYTHON) tests/bench/peers.py

# ---- Installation

FILL = sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@VERSION@|$(VERSION)|'

install: all build/libagdec.a
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/agdec"
	install -m 644 include/agdec.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 build/libagdec.a "$(DESTDIR)$(LIBDIR)"
	set -e; for name in libagdec libagdec_fec; do \
		install -m 755 build/$$name.so.0 "$(DESTDIR)$(LIBDIR)/$$name.so.$(VERSION)"; \
		ln -sf $$name.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$$name.so.0"; \
		ln -sf $$name.so.0 "$(DESTDIR)$(LIBDIR)/$$name.so"; \
	done
	$(FILL) capi/agdec.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/agdec.pc"
	$(FILL) capi/agdecConfig.cmake.in > "$(DESTDIR)$(LIBDIR)/cmake/agdec/agdecConfig.cmake"
	$(FILL) capi/agdecConfigVersion.cmake.in > "$(DESTDIR)$(LIBDIR)/cmake/agdec/agdecConfigVersion.cmake"

clean:
	rm -rf build
