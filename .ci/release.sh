# shellcheck shell=bash disable=SC2154
# Part of ./dev: the packages of a release, and the builds for other systems.

dist=$root/build/dist
# Where the self-contained library is installed.
portable=$root/build/portable/prefix

build_portable() {
  need library klu
  conda_environment portable
  JOBS=$jobs "$root/packaging/library" "$root/build/conda/portable" "$root/build/portable" "$portable" >&2
}

make_wheel() {
  build_portable
  python_tools auditwheel==6.1.0 patchelf==0.17.2.1 wheel==0.45.1
  rm -f "$dist"/*.whl
  PATH=$root/build/python/bin:$PATH "$root/packaging/wheel" "$portable" "$dist" >&2
  ls "$dist"/*.whl
}

# build_conda CHANNEL OPTIMIZATION: builds the recipe into that folder, and runs the recipe's tests.
build_conda() {
  conda_environment rattler
  rm -rf "$1"
  CPU_COUNT=$jobs "$root/build/conda/rattler/bin/rattler-build" build --recipe "$root/packaging/conda" \
    --channel conda-forge --variant "optimization=$2" --output-dir "$1" --package-format conda:3 \
    --log-style plain --wrap-log-lines false
} >&2

check_conda() {
  build_conda "$root/build/conda/channel" 0
  echo "The conda packages build, and pass their tests."
}

# make_release [NAME...]: the names choose the packages to try. Those of conda need a build of their own, and
# are only made if named. For a quicker trial, OPTIMIZATION sets the level of that build and of pip's.
make_release() {
  local names=("$@") version name archive
  (($#)) || names=(c python julia rust fortran octave conda)
  git -C "$root" diff --quiet HEAD || die "a release is made of a commit, so commit your changes"
  need library klu consumers fortran julia rust octave venv
  for name in julia octave fpm; do conda_environment $name; done
  rm -rf "$dist"
  mkdir -p "$dist"
  make_wheel >&2

  version=$(PKG_CONFIG_PATH=$portable/lib/pkgconfig pkg-config --modversion meptt)
  local suffix
  suffix=$version-linux-$(uname -m).tar.gz
  archive=libmeptt-$suffix
  git -C "$root" archive --prefix "libmeptt-$version/" -o "$dist/libmeptt-$version-source.tar.gz" HEAD
  # It lists no folders, so that unpacking it leaves the modes of those in /usr/local alone.
  find "$portable" ! -type d -printf '%P\n' | sort |
    tar -czf "$dist/$archive" -C "$portable" --owner=0 --group=0 --mode=go-w -T -
  "$root/packaging/julia" "$dist/$archive" "${RELEASE_URL:-file://$dist}/$archive" "$dist/MEPTT.jl.git"
  "$root/packaging/crate" "$portable" "$dist/meptt-rust-$suffix"
  "$root/packaging/octave/pack" "$dist/meptt-octave-$suffix" "$portable"
  if [[ " ${names[*]} " == *" conda "* ]]; then build_conda "$dist/conda" "${OPTIMIZATION:-3}"; fi

  local passed=0 failed=0 origin log
  for name in "${names[@]}"; do
    for origin in package git; do
      # The test "subproject" and the recipe itself build these two from the source.
      [[ $origin == package || ! $name =~ ^(c|conda)$ ]] || continue
      log=$root/build/portable/$name-$origin.log
      if MEPTT_SOURCE=$root MEPTT_BUILD=$release PYTHON=$python \
        "$root/tests/release/try.sh" "$name" $origin "$dist" &>"$log"; then
        echo "$name from $origin: OK" && ((++passed))
      else
        tail -n 30 "$log"
        echo "$name from $origin: FAIL, see $log" && ((++failed))
      fi
    done
  done
  echo "$passed passed, $failed failed"
  ((failed == 0))
}

check_aarch64() {
  need library qemu
  conda_environment aarch64
  conda_environment aarch64-blas --platform linux-aarch64
  local tools=$root/build/conda/aarch64 libraries=$root/build/conda/aarch64-blas
  local tool=$tools/bin/aarch64-conda-linux-gnu sysroot=$tools/aarch64-conda-linux-gnu/sysroot
  cat >"$root/build/aarch64.ini" <<INI
[binaries]
c = '$tool-gcc'
cpp = '$tool-g++'
ar = '$tool-ar'
strip = '$tool-strip'
pkgconfig = 'pkg-config'
[properties]
pkg_config_libdir = ['$libraries/lib/pkgconfig', '$tools/share/pkgconfig']
[built-in options]
cpp_args = ['-isystem', '$libraries/include', '-isystem', '$tools/include']
c_link_args = ['-Wl,-rpath-link,$libraries/lib']
cpp_link_args = ['-L$libraries/lib', '-Wl,-rpath-link,$libraries/lib']
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
INI
  # From this level on, GCC fuses products and sums, which rounds otherwise than on x86-64.
  configure aarch64 "--cross-file=$root/build/aarch64.ini" -Doptimization=2 -Dklu=disabled
  build aarch64 examples/ellipsoid
  local runtime
  runtime=$(dirname "$("$tool-g++" -print-file-name=libstdc++.so.6)")
  MEPTT_SOURCE=$root MEPTT_BUILD=$root/build/aarch64 "$root/tests/examples/ellipsoid.sh" c \
    qemu-aarch64 -L "$sysroot" -E "LD_LIBRARY_PATH=$root/build/aarch64/src:$libraries/lib:$runtime"
  echo "On aarch64, the demo agrees with the reference table."
}
