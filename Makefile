# Cargo and scripts/ do the work. docs/linking.md describes the variables.
PREFIX ?= /usr/local
export PREFIX

.PHONY: all install demo test long-test bench cores survey memory phases experiments scaling applications interfaces clean
.NOTPARALLEL:

all:
	@bash scripts/build.sh

# Under sudo, install what `make` has built: root may have no Rust, and would own the build.
install: $(if $(and $(SUDO_USER),$(wildcard $(or $(CARGO_TARGET_DIR),target/$(MPI))/stage)),,all)
	@bash scripts/install.sh

demo: all
	@bash scripts/demo.sh

test long-test interfaces:
	@bash scripts/$@.sh

bench cores survey memory phases experiments scaling applications:
	@bash scripts/benchmark.sh $@

bench: cores

clean:
	cargo clean
