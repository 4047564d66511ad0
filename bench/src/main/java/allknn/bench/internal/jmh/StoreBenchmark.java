package allknn.bench.internal.jmh;

import allknn.Slot;
import allknn.api.NeighborStore;
import java.io.IOException;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** The store slot: for each point, fills a set with 4k members, lists it, and cuts it down. */
@SuppressWarnings("NullAway.Init")
public class StoreBenchmark extends Workload {
  private NeighborStore store;
  private int owners;
  private int members;
  private double[] keys;

  @Setup
  public void setUp() throws IOException {
    PartCapture.Given given = PartCapture.capture(this, Map.of(Slot.STORE, name));
    store = given.store();
    owners = given.points().size();
    members = 4 * k;
    keys = new SplittableRandom(seed).doubles((long) owners + members).toArray();
  }

  @Benchmark
  public void neighbors(Blackhole sink) {
    NeighborStore.Neighbors sets = store.neighbors(owners);
    for (int owner = 0; owner < owners; owner++) {
      for (int member = owner; member < owner + members; member++) {
        sets.add(owner, member, keys[member]);
      }
      for (int member = owner; member < owner + members; member += 4) {
        sets.remove(owner, member, keys[member]);
      }
      sets.truncate(owner, 0.5, sink::consume);
      sets.forEach(owner, sink::consume);
    }
  }

  @Benchmark
  public void friends(Blackhole sink) {
    NeighborStore.Friends sets = store.friends(owners);
    for (int owner = 0; owner < owners; owner++) {
      for (int member = owner; member < owner + members; member++) {
        sets.add(owner, member);
      }
      for (int member = owner; member < owner + members; member += 2) {
        sets.remove(owner, member);
      }
      sets.forEach(owner, sink::consume);
    }
  }

  @Benchmark
  public void candidates(Blackhole sink) {
    NeighborStore.Candidates sets = store.candidates(owners, k + 1);
    for (int owner = 0; owner < owners; owner++) {
      for (int member = owner; member < owner + members; member++) {
        sets.add(owner, member, keys[member]);
        if (member >= owner + k) {
          sink.consume(sets.remove(owner, sets.top(owner)));
        }
      }
      sink.consume(sets.topKey(owner));
    }
  }
}
