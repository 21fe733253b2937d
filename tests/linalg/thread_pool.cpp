#include "support/thread_pool.hpp"

#include <doctest/doctest.h>

#include <latch>

using namespace meptt;

TEST_CASE("the pool runs each task once, round after round") {
  for (const Index threads : {0, 1, 2, 5}) {
    ThreadPool pool(threads);
    for (Index round = 0; round < 60; ++round) {
      Vector<int> runs(round * 7 % 20);
      pool.for_each(length(runs), [&](Index k) { ++runs[k]; });
      CHECK(runs == Vector<int>(runs.size(), 1));
    }
  }
}

TEST_CASE("the pool uses the threads it is given") {
  std::latch all_started(4); // Fewer threads would wait here for ever.
  ThreadPool(4).for_each(4, [&](Index) { all_started.arrive_and_wait(); });
  const std::thread::id caller = std::this_thread::get_id();
  ThreadPool(1).for_each(4, [&](Index) { CHECK(bool(std::this_thread::get_id() == caller)); });
}

TEST_CASE("the pool rethrows the first task's exception, and works afterwards") {
  for (const Index threads : {1, 3}) {
    ThreadPool pool(threads);
    for (Index first = 0; first < 20; ++first) {
      Vector<int> runs(20);
      Index caught = -1;
      try {
        pool.for_each(20, [&](Index k) {
          ++runs[k];
          if (k >= first)
            throw Index{k};
        });
      } catch (const Index &thrown) {
        caught = thrown;
      }
      CHECK(caught == first);
      runs.resize(first);
      CHECK(runs == Vector<int>(first, 1));
    }
  }
}
