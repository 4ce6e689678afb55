# Compiles HiGHS into libhighs.a. src/apps/setup/highs-library.ts lays out the folder that this runs in: HiGHS's
# sources, an HConfig.h, and the files unit-*, each of which includes a few of the sources.

# As in HiGHS's own build: its double-double arithmetic breaks when multiplications and additions are fused.
FLAGS := -O3 -DNDEBUG -ffp-contract=off -fPIC -fvisibility=hidden -ffunction-sections -fdata-sections -pthread -w
FLAGS += -Ihighs -Iextern -Ihighs/pdlp/cupdlp -DHIGHS_EXTRAS_VERSION='"$(VERSION)"'
ifeq ($(shell uname -m),x86_64)
FLAGS += -mpopcnt
endif

libhighs.a: $(addsuffix .o,$(sort $(wildcard unit-*.cpp unit-*.c)))
	$(AR) rcs $@ $^

%.cpp.o: %.cpp
	$(CXX) -std=c++11 -ftemplate-depth=2048 -fvisibility-inlines-hidden $(FLAGS) -c $< -o $@

%.c.o: %.c
	$(CXX) -x c $(FLAGS) -c $< -o $@
