package allknn.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import allknn.api.NeighborStore;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The simplest store passes the contract, and faulty ones do not. */
class NeighborStoreContractTest extends NeighborStoreContract {
  @Override
  protected NeighborStore create() {
    return new MapStore(Maps::new);
  }

  @Test
  void catchesAStoreThatTruncatesOneTooMany() {
    NeighborStoreContract contract =
        contractOf(
            () ->
                new Maps() {
                  @Override
                  public void truncate(int owner, double limit, IntConsumer removed) {
                    super.truncate(owner, limit, removed);
                    if (size(owner) > 0) {
                      removed.accept(top(owner));
                      of(owner).remove(top(owner));
                    }
                  }
                });

    assertThatThrownBy(contract::neighborsFollowEveryChange).hasMessageContaining("keys above");
  }

  @Test
  void catchesAStoreThatTruncatesKeysAtTheLimit() {
    NeighborStoreContract contract =
        contractOf(
            () ->
                new Maps() {
                  @Override
                  public void truncate(int owner, double limit, IntConsumer removed) {
                    super.truncate(owner, Math.nextDown(limit), removed);
                  }
                });

    assertThatThrownBy(contract::truncationKeepsKeysAtTheLimitAndNoneAbove)
        .hasMessageContaining("keys above");
  }

  @Test
  void catchesAStoreThatRoundsCandidatesToFloats() {
    NeighborStoreContract contract =
        contractOf(
            () ->
                new Maps() {
                  @Override
                  public double topKey(int owner) {
                    return (float) super.topKey(owner);
                  }
                });

    assertThatThrownBy(contract::candidatesKeepTheLargestKeyOnTop).hasMessageContaining("top key");
  }

  private static NeighborStoreContract contractOf(Supplier<Maps> maps) {
    return new NeighborStoreContract() {
      @Override
      protected NeighborStore create() {
        return new MapStore(maps);
      }
    };
  }

  private record MapStore(Supplier<Maps> maps) implements NeighborStore {
    @Override
    public Neighbors neighbors(int owners) {
      return maps.get();
    }

    @Override
    public Friends friends(int owners) {
      return new FriendMaps();
    }

    @Override
    public Candidates candidates(int owners, int capacity) {
      return maps.get();
    }

    @Override
    public String description() {
      return "plain maps";
    }
  }

  private static class SetMaps implements NeighborStore.Sets {
    private final Map<Integer, Map<Integer, Double>> sets = new HashMap<>();

    Map<Integer, Double> of(int owner) {
      return sets.computeIfAbsent(owner, unused -> new HashMap<>());
    }

    @Override
    public int size(int owner) {
      return of(owner).size();
    }

    @Override
    public void forEach(int owner, IntConsumer action) {
      of(owner).keySet().forEach(action::accept);
    }

    @Override
    public void clear(int owner) {
      sets.remove(owner);
    }
  }

  private static final class FriendMaps extends SetMaps implements NeighborStore.Friends {
    @Override
    public void add(int owner, int member) {
      of(owner).put(member, 0.0);
    }

    @Override
    public void remove(int owner, int member) {
      of(owner).remove(member);
    }
  }

  private static class Maps extends SetMaps
      implements NeighborStore.Neighbors, NeighborStore.Candidates {
    @Override
    public void add(int owner, int member, double key) {
      of(owner).put(member, key);
    }

    @Override
    public void remove(int owner, int member, double key) {
      of(owner).remove(member);
    }

    @Override
    public boolean remove(int owner, int member) {
      return of(owner).remove(member) != null;
    }

    @Override
    public void truncate(int owner, double limit, IntConsumer removed) {
      for (int member : List.copyOf(of(owner).keySet())) {
        if (of(owner).get(member) > limit) {
          of(owner).remove(member);
          removed.accept(member);
        }
      }
    }

    @Override
    public int top(int owner) {
      return Collections.max(of(owner).entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    @Override
    public double topKey(int owner) {
      return Collections.max(of(owner).values());
    }
  }
}
