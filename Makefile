# Each target installs the system packages that it needs. docs/testing.md describes them.

CARGO ?= cargo
# The C demo that `make demo` runs, and the filter of the long runs.
DEMO ?= sphere_mapping
ONLY ?=
# What the shim runs on, such as `core es/10`: every test on core, and a tenth of them on es.
export DRIVERS ?=
# The call sequences that `make random` plays: a range, or one seed.
SEEDS ?= 0..3000
# The checkout whose public surface `make surface` adds to the released one.
RELEASE ?= .
# The port of `make serve`, and the programs that `make web-sizes` measures.
PORT ?= 8000
SOURCES ?= demos/c/*.c

GALLERY = $${CARGO_TARGET_DIR:-target}/web/gallery
BUILD_PACKAGES = build-essential pkg-config
DRAW_PACKAGES = $(BUILD_PACKAGES) xvfb xauth libgl1-mesa-dri libglx-mesa0 libegl-mesa0 libgl-dev libegl-dev \
	libglu1-mesa-dev freeglut3-dev libx11-dev libxext-dev xfonts-base
# ANGLE is fetched into target/ by the first test that needs it.
DRIVER_PACKAGES = libgles2 mesa-vulkan-drivers libvulkan1 brotli
TEST_PACKAGES = $(DRAW_PACKAGES) $(DRIVER_PACKAGES) glslang-tools libglew-dev libepoxy-dev libglfw3-dev libsdl2-dev python3-opengl \
	weston libwayland-dev libxkbcommon-x11-0 libxcursor1 libxi6 x11-apps xdotool
PROGRAM_PACKAGES = $(DRAW_PACKAGES) mesa-utils xscreensaver-gl xscreensaver-gl-extra glmark2-x11 qtbase5-examples \
	neverputt chromium-bsu extremetuxracer gltron billard-gl torus-trooper tumiki-fighters gl-117 \
	mangohud python3-pyqt5 python3-pyqt5.qtopengl pymol r-cran-rgl octave \
	fonts-freefont-otf openarena dsda-doom freedoom

NEED = @tests/scripts/need-packages
RUNNER = $(CARGO) run --quiet --package gl-compat-tests --
OPTIMISED = GL_COMPAT_PROFILE=$${GL_COMPAT_PROFILE:-release}

.PHONY: all demo test random lint conformance programs bench coverage surface package test-install web serve web-sizes test-web
.PHONY: i386 arm64 windows windows-x64 windows-x86 macos embedding test-platforms test-renderdoc

all:
	$(NEED) $(BUILD_PACKAGES)
	$(CARGO) build --release --package gl-compat-sys

demo:
	$(NEED) $(DRAW_PACKAGES)
	@echo "Building the shim; the first time takes a minute or two."
	GL_COMPAT_PROFILE=$${GL_COMPAT_PROFILE:-quick} $(RUNNER) demo $(DEMO)

test:
	$(NEED) $(TEST_PACKAGES)
	$(CARGO) test --workspace --no-fail-fast

web:
	gl-compat-sys/web/build
	demos/site/build

serve:
	@test -f $(GALLERY)/index.html || $(MAKE) web
	python3 -m http.server --bind 127.0.0.1 --directory $(GALLERY) $(PORT)

web-sizes:
	gl-compat-sys/web/build
	tests/scripts/page-sizes $(SOURCES)

test-web:
	gl-compat-sys/web/build
	demos/site/build --checks
	$(NEED) $(DRAW_PACKAGES) chromium
	$(CARGO) test --package gl-compat-tests --test web -- $(ONLY)

test-renderdoc:
	$(NEED) $(DRAW_PACKAGES) mesa-utils librenderdoc python3-renderdoc
	$(CARGO) test --workspace --test renderdoc

random:
	$(NEED) $(DRAW_PACKAGES)
	GL_COMPAT_SEEDS='$(SEEDS)' $(CARGO) test --package gl-compat-tests --test random -- --nocapture

lint:
	$(NEED) $(BUILD_PACKAGES) shellcheck
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets --features gl-compat-sys/embedding -- -D warnings
	@# That leaves out the suites which `make test` does not run.
	$(CARGO) clippy --workspace --test '*' --features gl-compat-sys/embedding -- -D warnings
	shellcheck -x .ci/run tests/scripts/* gl-compat-sys/packaging/build* gl-compat-sys/packaging/cargo-for tests/install/* \
		gl-compat-sys/web/build gl-compat-sys/web/cargo-for gl-compat-sys/web/gl-compat-cc demos/site/build
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --workspace --no-deps

conformance:
	$(NEED) $(DRAW_PACKAGES) $(DRIVER_PACKAGES) piglit
	$(OPTIMISED) $(RUNNER) conformance '$(ONLY)'

programs:
	$(NEED) $(PROGRAM_PACKAGES)
	$(OPTIMISED) $(RUNNER) programs '$(ONLY)'

bench:
ifeq ($(ONLY),web)
	gl-compat-sys/web/build
	$(NEED) chromium
endif
	$(NEED) $(if $(filter programs,$(ONLY)),$(PROGRAM_PACKAGES),$(DRAW_PACKAGES))
	$(OPTIMISED) $(RUNNER) bench '$(ONLY)'

coverage:
	REWRITE_COVERAGE=1 $(CARGO) test --package gl-compat-sys --test coverage

surface:
	cd '$(RELEASE)' && $(CARGO) build --release --package gl-compat-sys --target-dir target
	ADD_SURFACE_OF='$(abspath $(RELEASE))' $(CARGO) test --package gl-compat-tests --test surface nothing_released

i386 arm64 windows-x64 windows-x86:
	$(NEED) $(BUILD_PACKAGES)
	gl-compat-sys/packaging/build shim $@

windows: windows-x64 windows-x86

# Only a Mac can link for macOS, so this checks the code.
macos:
	gl-compat-sys/packaging/cargo-for macos check --profile cross --package gl-compat --package gl-compat-sys \
		--example gl_compat_embed --features gl-compat/glutin,gl-compat-sys/embedding

embedding:
	$(NEED) $(BUILD_PACKAGES)
	gl-compat-sys/packaging/build embedding $(ONLY)

package:
	$(NEED) $(BUILD_PACKAGES)
	set -e; for each in $(or $(ONLY),amd64 i386 arm64 windows); do \
		if [ $$each = windows ]; then gl-compat-sys/packaging/build-zip; else gl-compat-sys/packaging/build-deb $$each; fi; \
	done

test-platforms:
	$(NEED) $(DRAW_PACKAGES) libgles2
	tests/scripts/test-platforms $(if $(SAMPLE),--sample) $(ONLY)

test-install:
	$(NEED) $(DRAW_PACKAGES) git mesa-utils dpkg-dev
	tests/install/cargo-install
	tests/install/deb
	tests/install/dependent-crate
