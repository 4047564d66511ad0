#!/bin/sh
# nanoflann.sh HUGE_PAGES(0|1) POINTS N D K THREADS
# Compiles the nanoflann driver for this CPU and this dimension, then runs it.
# CXX names the compiler, and CXXFLAGS may add a folder that holds nanoflann.hpp.
set -e
huge_pages=$1
shift
here=$(dirname "$0")
compiler=${CXX:-c++}
flags="-std=c++17 -O3 -march=native -DNDEBUG -fopenmp ${CXXFLAGS:-}"
binary="$here/nanoflann-$(echo "$3 $compiler $flags" | cksum | cut -d ' ' -f 1)"

if [ ! -x "$binary" ]; then
  if ! echo '#include <nanoflann.hpp>' | $compiler $flags -x c++ -E - >/dev/null 2>&1; then
    echo "missing apt-get install g++ libnanoflann-dev"
    exit 0
  fi
  $compiler $flags -DDIMENSION="$3" "$here/nanoflann.cpp" -o "$binary"
fi

# A warm JVM keeps its heap between runs. Let glibc do the same for nanoflann.
export GLIBC_TUNABLES="${GLIBC_TUNABLES:-glibc.malloc.hugetlb=$huge_pages:glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=68719476736}"
echo "info flags $GLIBC_TUNABLES"
echo "info compiler $($compiler --version | head -n 1) $flags"
exec "$binary" "$@"
