#!/usr/bin/env bash
# usage: try.sh c|python|julia|rust|fortran|octave|conda package|git DIST
# Installs as docs/install.md says, from the packages in DIST or from this repository's git URL, and solves the
# ellipsoid. It runs in a mount namespace, so that what it puts into /usr/local is seen by no one else.
if [[ ${1:-} != --inside ]]; then exec unshare --user --map-root-user --mount "$0" --inside "$@"; fi
shift
path=$PATH
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
name=$1 origin=$2 dist=$3
tools=$MEPTT_SOURCE/build/conda
cp "$MEPTT_SOURCE"/examples/{ellipsoid*,common.h} .
git clone --quiet "$MEPTT_SOURCE" repository
git -C repository checkout --quiet -B tried
url=file://$scratch/repository
for folder in lib include share; do mount -t tmpfs none /usr/local/$folder; done

# user [NAME=VALUE...] COMMAND...: with no variable but those by which a registry is reached.
user() {
  local kept
  mapfile -t kept < <(env | grep -iE '^(SSL_CERT_|PIP_|REQUESTS_CA_|RUSTUP_|MAMBA_ROOT_PREFIX=|[a-z]+_proxy=)')
  env -i "${kept[@]}" PATH="$path" HOME="$HOME" "$@"
}

install_library() {
  tar -xf "$dist"/libmeptt-*-linux-*.tar.gz -C /usr/local
  PATH=$PATH:/sbin ldconfig -X -i -C "$scratch/ld.so.cache"
  mount --bind "$scratch/ld.so.cache" /etc/ld.so.cache
}

# Of the system, the library needs only glibc 2.28 and its libgcc. It exports only its own functions.
check_library() {
  local files=(/usr/local/lib/libmeptt*) newest
  readelf --dynamic "${files[@]}" >dynamic
  ! grep -E 'NEEDED|PATH' dynamic | grep -vE '\[(lib(c|m|dl|rt|pthread|gcc_s)\.so|ld-linux|libmeptt-|.ORIGIN\])' ||
    fail "it needs those"
  nm --dynamic --defined-only /usr/local/lib/libmeptt.so >exported
  ! grep -v ' meptt_' exported || fail "it exports those"
  newest=$(nm --dynamic --undefined-only "${files[@]}" | sed -n 's/.*@GLIBC_//p' | sort -V | tail -n 1)
  printf '%s\n' "$newest" 2.28 | sort -C -V || fail "it needs glibc $newest"
}

try_c() {
  local flags
  install_library
  check_library
  read -ra flags < <(user pkg-config --cflags --libs meptt)
  user cc ellipsoid.c "${flags[@]}" -lm -o program
  user ./program | is_ellipsoid
}

try_python() {
  user "$python" -m venv venv
  if [[ $origin == package ]]; then
    user venv/bin/pip install "$dist"/*.whl
  else
    user venv/bin/pip install --config-settings "setup-args=-Doptimization=${OPTIMIZATION:-3}" "git+$url"
  fi
  rm -rf repository
  user venv/bin/python ellipsoid.py | is_ellipsoid
  [[ $origin == package ]] || return 0
  # The self-contained library has other compilers and another OpenBLAS than the one of "./dev test".
  user venv/bin/pip install pytest scipy matplotlib tqdm
  user MPLBACKEND=Agg venv/bin/python -B -m pytest -q -p no:cacheprovider "$MEPTT_SOURCE/bindings/python/tests"
}

try_julia() {
  local julia spec="url=\"file://$dist/MEPTT.jl.git\""
  if [[ $origin == git ]]; then
    install_library
    spec="url=\"$url\", subdir=\"bindings/julia\""
  fi
  # The oldest and the current one. Pkg would fetch a registry if it had none, and ask its server first.
  for julia in "$(command -v julia)" "$tools/julia/bin/julia"; do
    rm -rf home
    mkdir -p home/.julia/registries/Empty
    printf 'name = "Empty"\nuuid = "0e0e0e0e-0000-4000-8000-000000000000"\nrepo = ""\n[packages]\n' \
      >home/.julia/registries/Empty/Registry.toml
    user HOME="$scratch/home" JULIA_PKG_SERVER= "$julia" -e "using Pkg; Pkg.add(PackageSpec($spec))"
    user HOME="$scratch/home" "$julia" ellipsoid.jl | is_ellipsoid
  done
}

try_rust() {
  local cargo=(user CARGO_HOME="$scratch/home" cargo)
  "${cargo[@]}" new --vcs none program
  cp ellipsoid.rs program/src/main.rs
  cd program
  if [[ $origin == package ]]; then
    tar -xf "$dist"/meptt-rust-*.tar.gz -C ..
    "${cargo[@]}" add --path ../meptt
  else
    install_library
    "${cargo[@]}" add meptt --git "$url"
  fi
  "${cargo[@]}" run | is_ellipsoid
}

try_fortran() {
  local source="git = \"$url\""
  install_library
  if [[ $origin == package ]]; then
    tar -xf "$dist"/libmeptt-*-source.tar.gz
    source="path = \"../$(echo libmeptt-*)\""
  fi
  mkdir -p program/app
  cp ellipsoid.f90 program/app/main.f90
  cd program
  printf 'name = "program"\n[dependencies]\nmeptt = { %s }\n' "$source" >fpm.toml
  user "$tools/fpm/bin/fpm" build
  user build/*/app/program | is_ellipsoid
}

try_octave() {
  local package=("$dist"/meptt-octave-*.tar.gz) host octave
  if [[ $origin == git ]]; then
    install_library
    user repository/packaging/octave/pack meptt.tar.gz
    package=(meptt.tar.gz)
  fi
  rm -rf repository
  for host in system conda; do
    mkdir $host
    octave=(user HOME="$scratch/$host")
    # What activating the environment sets.
    if [[ $host == conda ]]; then octave+=(OCTAVE_HOME="$tools/octave" PATH="$tools/octave/bin:$path"); fi
    "${octave[@]}" octave-cli --no-history --eval "pkg install -local ${package[0]}"
    "${octave[@]}" octave-cli --no-history --eval "pkg load meptt; ellipsoid_modes" | is_ellipsoid
  done
}

try_conda() {
  user micromamba create --quiet --yes --prefix "$scratch/env" --override-channels \
    --channel "file://$dist/conda" --channel conda-forge meptt
  user env/bin/python ellipsoid.py | is_ellipsoid
}

[[ $(type -t "try_$name") == function ]] || fail "there is no package named $name"
"try_$name"
