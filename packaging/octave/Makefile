# Octave's "pkg install" runs this, and sets MKOCTFILE and OCTAVE_CONFIG.
MKOCTFILE ?= mkoctfile
OCTAVE_CONFIG ?= octave-config
# The folder of inst that pkg installs beside the MEX file.
binaries := ../inst/$(shell $(OCTAVE_CONFIG) -p CANONICAL_HOST_TYPE)-$(shell $(OCTAVE_CONFIG) -p API_VERSION)

bundled := $(wildcard libmeptt.so.0)
ifdef bundled
  # The shell that mkoctfile starts must not expand the name.
  library := -L. -l:$(bundled) '-Wl,-rpath,\$$ORIGIN'
else
  libdir := $(shell pkg-config --variable=libdir meptt)
  ifeq ($(libdir),)
    $(error pkg-config cannot find meptt. Install libmeptt, and put the folder of meptt.pc in PKG_CONFIG_PATH)
  endif
  library := $(shell pkg-config --libs meptt) -Wl,-rpath,$(libdir)
endif

# conda-forge's mkoctfile names a compiler of the machine that built it, so this names make's.
libmeptt.mex: $(wildcard gateway/*.cpp)
	CXX="$(CXX)" CXXLD="$(CXX)" CC="$(CC)" $(MKOCTFILE) --mex -std=c++20 -Iinclude -o $@ $^ $(library)
ifdef bundled
	mkdir -p $(binaries)
	cp $(bundled) libmeptt-* $(binaries)
endif
