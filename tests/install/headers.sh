#!/usr/bin/env bash
# Each header stands alone in C99 and in C++, and the library exports just what they declare.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs gcc g++ clang clang++ nm
for header in "$MEPTT_SOURCE"/include/meptt/*.h; do
  echo "#include <meptt/${header##*/}>" >alone
  for compiler in {gcc,clang}' -x c -std=c99' {g++,clang++}' -x c++ -std=c++11'; do
    $compiler -pedantic -Wall -Wextra -Werror -fsyntax-only -I"$MEPTT_SOURCE/include" alone
  done
done

gcc -E -P "$MEPTT_SOURCE/include/meptt/meptt.h" | grep -o 'meptt_[a-z0-9_]*(' | tr -d '(' | sort >declared
nm -D --defined-only "$MEPTT_LIBRARY" | awk '{ print $3 }' | sort >exported
diff declared exported
