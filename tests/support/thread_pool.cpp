#include "support/thread_pool.hpp"

#include <doctest/doctest.h>

#include <array>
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

TEST_CASE("tasks may start tasks, and get their exceptions") {
  for (const Index threads : {1, 2, 5}) {
    ThreadPool pool(threads);
    for (Index round = 0; round < 60; ++round) {
      const Index outer = 1 + round % 7;
      const Index inner = 1 + round % 5;
      Vector<int> runs(outer * inner);
      Vector<Index> caught(outer, -1);
      pool.for_each(outer, [&](Index k) {
        try {
          pool.for_each(inner, [&](Index j) {
            ++runs[k * inner + j];
            if (j == inner - 1 && k % 2 == 1)
              throw Index{k};
          });
        } catch (const Index &thrown) {
          caught[k] = thrown;
        }
      });
      CHECK(runs == Vector<int>(runs.size(), 1));
      for (Index k = 0; k < outer; ++k)
        CHECK(caught[k] == (k % 2 == 1 ? k : -1));
    }
  }
}

TEST_CASE("a thread that has run out of tasks helps inside another's") {
  for (const Index slow : {0, 1}) {
    ThreadPool pool(2);
    std::latch both_outside(2); // Without help, a thread would wait at the second for ever.
    std::latch both_inside(2);
    std::array<std::thread::id, 2> runners;
    pool.for_each(2, [&](Index k) {
      both_outside.arrive_and_wait();
      if (k == slow)
        pool.for_each(2, [&](Index j) {
          runners[j] = std::this_thread::get_id();
          both_inside.arrive_and_wait();
        });
    });
    CHECK(bool(runners[0] != runners[1]));
  }
}
