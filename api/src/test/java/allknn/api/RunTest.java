package allknn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RunTest {
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final Thread caller = Thread.currentThread();

  @AfterEach
  void noWorkerIsLeft() {
    Thread.interrupted();
    assertThat(threads).filteredOn(Thread::isAlive).isSubsetOf(caller);
  }

  @Test
  void everyTaskIsDoneOnceByNoMoreThreadsThanAllowed() {
    AtomicIntegerArray done = new AtomicIntegerArray(1000);

    Run.create(3)
        .parallel(
            done.length(),
            () -> {
              threads.add(Thread.currentThread());
              return done::incrementAndGet;
            });

    assertThat(IntStream.range(0, done.length()).map(done::get)).containsOnly(1);
    assertThat(threads).hasSize(3).contains(caller);
  }

  @Test
  void noTasksMakeNoWorker() {
    AtomicInteger workers = new AtomicInteger();

    Run.create(3).parallel(0, () -> task -> workers.incrementAndGet());

    assertThat(workers).hasValue(0);
  }

  @Test
  void aWorkersFailureStopsTheOthersAndReachesTheCallerUnwrapped() {
    Run run = Run.create(3);
    Error failure = new OutOfMemoryError("planted");

    assertThatThrownBy(
            () ->
                run.parallel(
                    3,
                    () ->
                        task -> {
                          if (!Thread.currentThread().equals(caller) && task > 0) {
                            throw failure;
                          }
                          workUntilCancelled(run);
                        }))
        .isSameAs(failure);
  }

  @Test
  void anInterruptStopsEveryThreadAndStaysSet() {
    Run run = Run.create(3);

    assertThatThrownBy(
            () ->
                run.parallel(
                    3,
                    () ->
                        task -> {
                          if (task == 2) {
                            caller.interrupt();
                          }
                          workUntilCancelled(run);
                        }))
        .isInstanceOf(CancellationException.class);
    assertThat(caller.isInterrupted()).isTrue();
  }

  @Test
  void anInterruptWhileTheCallerWaitsStillStopsTheWorkers() {
    Run run = Run.create(2);

    assertThatThrownBy(
            () ->
                run.parallel(
                    2,
                    () -> {
                      if (!Thread.currentThread().equals(caller)) {
                        while (caller.getState() != Thread.State.WAITING) {
                          LockSupport.parkNanos(100_000);
                        }
                        caller.interrupt();
                        workUntilCancelled(run);
                      }
                      return task -> {};
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(caller.isInterrupted()).isTrue();
  }

  @Test
  void progressRisesFromNothingToAllInABoundedNumberOfReports() {
    List<Long> reports = new ArrayList<>();
    Run run = new Run(3, (phase, done, total) -> reports.add(done));

    try (Run.Phase phase = run.phase("work", 100_000)) {
      run.parallel(100_000, () -> task -> phase.advance(1));
    }

    assertThat(reports).startsWith(0L).endsWith(100_000L).isSorted().hasSizeBetween(10, 1002);
    assertThat(run.stats().seconds().get("work")).isPositive();
  }

  @Test
  void countersAddUpPeaksKeepTheLargestAndStatsAreASnapshot() {
    Run run = Run.create(2);
    run.parallel(100, () -> task -> run.count("sum", task));
    run.parallel(100, () -> task -> run.peak("peak", task % 7));
    RunStats stats = run.stats();
    run.count("sum", 1);

    assertThat(stats.counter("sum")).isEqualTo(4950);
    assertThat(stats.counter("peak")).isEqualTo(6);
    assertThat(stats.counter("absent")).isZero();
    assertThat(stats.counters()).containsEntry(RunStats.DISTANCES, 0L);
  }

  @Test
  void anAbsurdNumberOfThreadsIsRefused() {
    assertThatThrownBy(() -> Run.create(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> Run.create(1_000_000))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("at most 4096");
  }

  private void workUntilCancelled(Run run) {
    threads.add(Thread.currentThread());
    while (true) {
      run.checkCancelled();
      LockSupport.parkNanos(100_000);
    }
  }
}
