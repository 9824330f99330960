# Builds ./program. On Debian: apt-get install make gcc mlir-19-tools llvm-19

# What the names of LLVM's tools end in.
LLVM_SUFFIX ?= -19
# 0 builds a very large model much sooner.
LEVEL ?= 2
# Packing small stores into vectors only slows the scheduler down.
CFLAGS ?= -O2 -fno-tree-slp-vectorize -Wall
# Fused multiplication and addition would change the random draws.
REQUIRED = -std=c11 -ffp-contract=off -pthread
LOWERING = --convert-scf-to-cf --convert-func-to-llvm --convert-arith-to-llvm \
  --reconcile-unrealized-casts

program: model.o hooks.o runtime.o
	$(CC) $(REQUIRED) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(LDLIBS) -lm

lowered.mlir: model.mlir
	mlir-opt$(LLVM_SUFFIX) $(LOWERING) $< -o $@

model.ll: lowered.mlir
	mlir-translate$(LLVM_SUFFIX) --mlir-to-llvmir $< -o $@

model.bc: model.ll
	opt$(LLVM_SUFFIX) -O$(LEVEL) $< -o $@

model.o: model.bc
	llc$(LLVM_SUFFIX) -O$(LEVEL) --relocation-model=pic --filetype=obj $< -o $@

# A misspelt hook has no prototype, and would otherwise never be called.
hooks.o: hooks.c hooks.h runtime/mhub.h
	$(CC) $(REQUIRED) -Werror=missing-prototypes $(CFLAGS) -c $< -o $@

runtime.o: runtime/runtime.c $(wildcard runtime/*.[ch] runtime/*/*.c)
	$(CC) $(REQUIRED) $(CFLAGS) -c $< -o $@

clean:
	rm -f program lowered.mlir model.ll model.bc model.o hooks.o runtime.o

.PHONY: clean
.DELETE_ON_ERROR:
