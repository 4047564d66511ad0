package allknn.tuned.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.Run;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColdStartTest {
  @Test
  void keepsOnlyTheFirstWorkOfAJvmOnOneThread() {
    ColdStart cold = new ColdStart(100);

    assertThat(cold.tasksAlone(6, 60)).isEqualTo(6);
    assertThat(cold.tasksAlone(10, 200)).isEqualTo(2);
    assertThat(cold.tasksAlone(10, 200)).isZero();
  }

  @Test
  void doesEveryTaskOnceAndTheFirstOnTheCallingThread() {
    Thread caller = Thread.currentThread();
    Queue<Integer> all = new ConcurrentLinkedQueue<>();
    Queue<Integer> own = new ConcurrentLinkedQueue<>();

    ColdStart.run(
        Run.create(4),
        50,
        3,
        () ->
            task -> {
              all.add(task);
              if (Thread.currentThread().equals(caller)) {
                own.add(task);
              }
            });

    assertThat(all).containsExactlyInAnyOrderElementsOf(IntStream.range(0, 50).boxed().toList());
    assertThat(all).startsWith(0, 1, 2);
    assertThat(own).startsWith(0, 1, 2);
  }
}
