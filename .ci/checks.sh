# shellcheck shell=bash disable=SC2154
# Part of ./dev: tests, linters, sanitizers and the ABI check.

# The exact answers of tests/stress.
flint=python-flint==0.9.0

# GCC 12's sanitizers cannot always start under the wide address randomisation of newer kernels.
launcher=()
fix_addresses() {
  if setarch -R true 2>/dev/null; then launcher=(setarch -R); fi
}

# run_tests NAME ARGS...: runs Meson's tests in build/NAME, and closes with their count.
run_tests() {
  local dir=$root/build/$1 status=0 passed failed skipped
  "${launcher[@]}" meson test -C "$dir" --no-rebuild --print-errorlogs --num-processes "$jobs" \
    "${@:2}" | tee "$dir/summary.txt" || status=$?
  read -r passed failed skipped < <(awk '
    /^Ok: / { passed = failed = 0 }
    /^(Ok|Expected Fail): / { passed += $NF }
    /^(Fail|Unexpected Pass|Timeout): / { failed += $NF }
    /^Skipped: / { skipped = $NF }
    END { print passed + 0, failed + 0, skipped + 0 }' "$dir/summary.txt")
  ((passed > 0)) || status=1
  if ((skipped == 0)); then
    echo "$passed passed, $failed failed"
  else
    if $in_ci; then
      echo "dev: CI allows no skipped test" >&2
      status=1
    fi
    echo "$passed passed, $failed failed, $skipped skipped"
  fi
  return $status
}

check_test() {
  need library doctest -- klu consumers fortran julia rust mpi octave python venv
  unpack_blas_builds
  python_tools "$flint" || echo "dev: the tests that need $flint will be skipped" >&2
  configure_everything
  # The downloads go on beside the build. The tests of a host that cannot be had are skipped.
  { conda_environment julia || true; conda_environment octave || true; } &
  build release all test_programs
  wait
  (($#)) || set -- --no-suite named
  PYTHON=$python run_tests release "$@"
}

check_stress() {
  need library scipy -- klu
  python_tools "$flint"
  build_release_library
  local tools=("$root/build/python/bin/python" -B) folder=$root/tests/stress
  case ${1:-} in
  known) "${tools[@]}" "$folder/known_faults.py" "${@:2}" ;;
  large) "${tools[@]}" "$folder/large_models.py" "${@:2}" ;;
  replay) "${tools[@]}" "$folder/stored_trials.py" "${@:2}" ;;
  scaling) "${tools[@]}" "$folder/scaling.py" "${@:2}" ;;
  *) "${tools[@]}" "$folder/run.py" --jobs "$jobs" "$@" ;;
  esac
}

check_sanitize() {
  need library doctest -- klu
  # -Og and line tables alone build fast, and still give stack traces. The three checks that are left
  # out would double the time of the build; AddressSanitizer sees a null access anyway.
  local flags="-g1 -fno-sanitize=null,alignment,vptr -fno-sanitize-recover=all"
  configure sanitize -Dtests=true -Doptimization=g -Db_ndebug=false -Db_lundef=false \
    -Db_sanitize=address,undefined "-Dc_args=$flags" "-Dcpp_args=$flags"
  build sanitize test_programs
  fix_addresses
  UBSAN_OPTIONS=print_stacktrace=1 \
    run_tests sanitize --suite unit --suite examples --timeout-multiplier 2 "$@"
}

check_coverage() {
  need library doctest scipy -- klu
  python_tools "$flint" gcovr==8.2
  local dir=$root/build/coverage status=0
  # -Og keeps the lines apart, and runs many times faster than -O0.
  configure coverage -Dtests=true -Doptimization=g -Db_coverage=true
  build coverage test_programs
  find "$dir" -name '*.gcda' -delete
  run_tests coverage --suite unit --suite examples --suite stress --timeout-multiplier 2 "$@" >&2 ||
    status=$?
  mkdir -p "$dir/html"
  "$root/build/python/bin/gcovr" -j "$jobs" --root "$root" --filter "$root/src/" \
    --gcov-ignore-parse-errors suspicious_hits.warn_once_per_file \
    --csv "$dir/files.csv" --html-details "$dir/html/index.html" "$dir" >&2
  echo "| folder | lines | run | share |"
  awk -F, '
    function row(name) { return sprintf("| %s | %d | %d | %.1f%% |", name, lines[name], run[name], 100 * run[name] / lines[name]) }
    NR > 1 && $2 > 0 {
      sub(/\/[^\/]*$/, "", $1)
      lines[$1] += $2; run[$1] += $3; lines["all"] += $2; run["all"] += $3
    }
    END {
      for (name in lines) if (name != "all") print row(name) | "LC_ALL=C sort"
      close("LC_ALL=C sort")
      print row("all")
    }' "$dir/files.csv"
  echo "dev: each line is shown in $dir/html/index.html" >&2
  return $status
}

check_race() {
  need library doctest -- klu
  configure_debug -Dtests=true
  build debug tests/test_capi
  fix_addresses
  local program=("${launcher[@]}" "$root/build/debug/tests/test_capi" '-tc=*threads*')
  [[ $("${program[@]}" --count) != *"filters: 0"* ]] || die "no test is named *threads*"
  # OpenBLAS's own threads are not instrumented, so their hand-overs would look like races.
  OPENBLAS_NUM_THREADS=1 TSAN_OPTIONS=halt_on_error=1 "${program[@]}"
}

check_abi() {
  [[ ${1:-update} == update ]] || die "usage: ./dev abi [update]"
  need library abigail -- klu
  configure_debug
  build debug library
  "$root/.ci/abi" "${1:-check}" "$root/build/debug"
}

# matching PATTERN FILE...: the files that exist and match, one a line.
matching() {
  local file
  for file in "${@:2}"; do
    if [[ $file =~ $1 && -f $file ]]; then echo "$file"; fi
  done
}

check_lint() {
  need library doctest linters rust klu mpi octave -- fortran
  local files=() status=0
  if (($#)); then
    mapfile -t files < <(realpath -e --relative-to="$root" "$@")
    ((${#files[@]} == $#)) || exit 2
  else
    mapfile -t files < <(git -C "$root" ls-files --cached --others --exclude-standard)
    ((${#files[@]})) || die "lint needs a git checkout, or the names of files"
  fi
  cd "$root" || exit
  configure_everything
  echo "clang-format"
  matching '\.(c|h|cpp|hpp)$' "${files[@]}" | xargs -r clang-format --dry-run --Werror || status=1
  echo "shellcheck"
  matching '\.sh$|(^|/)[^./]+$' "${files[@]}" |
    xargs -r awk 'FNR == 1 && /^#!.*sh$|shell=bash/ { print FILENAME }' |
    xargs -r shellcheck --external-sources || status=1
  if [[ -n $(matching '\.rs$' "${files[@]}") ]]; then
    echo "rustfmt and clippy"
    use_release_library
    cargo fmt --manifest-path "$crate" -- --check || status=1
    cargo clippy --quiet --manifest-path "$crate" --all-targets -- -D warnings || status=1
  fi
  local scripts
  mapfile -t scripts < <(matching '\.py$|^bindings/generate$' "${files[@]}")
  if ((${#scripts[@]})); then
    echo "ruff and mypy"
    python_tools ruff==0.6.9 mypy==1.11.2
    build/python/bin/ruff check --no-cache "${scripts[@]}" || status=1
    build/python/bin/ruff format --no-cache --check "${scripts[@]}" || status=1
    printf '%s\n' "${scripts[@]}" | sed -E '/(^|\/)tests\//d' |
      xargs -r build/python/bin/mypy --cache-dir build/mypy --disallow-untyped-defs \
        --ignore-missing-imports --follow-imports=skip || status=1
  fi
  mapfile -t scripts < <(matching '\.m$' "${files[@]}")
  if ((${#scripts[@]})); then
    echo "MISS_HIT"
    python_tools miss_hit==0.9.44
    build/python/bin/mh_style --brief "${scripts[@]}" || status=1
    build/python/bin/mh_lint --brief "${scripts[@]}" || status=1
  fi
  echo "clang-tidy"
  # Never built: it only tells each file's flags.
  configure lint -Dunity_folders=false -Dtests=true -Dmpi=enabled -Doctave=enabled
  matching '\.(c|cpp)$' "${files[@]}" |
    xargs -r "$python" -B .ci/tidy.py build/lint "$jobs" || status=1
  return $status
}
