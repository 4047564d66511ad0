package allknn.neighbors;

import allknn.api.NeighborStore;
import allknn.testkit.NeighborStoreContract;
import org.junit.jupiter.api.Nested;

class StoresTest {
  @Nested
  class BTree extends NeighborStoreContract {
    @Override
    protected NeighborStore create() {
      return new BTreeStore();
    }
  }

  @Nested
  class Array extends NeighborStoreContract {
    @Override
    protected NeighborStore create() {
      return new ArrayStore();
    }
  }

  @Nested
  class Hash extends NeighborStoreContract {
    @Override
    protected NeighborStore create() {
      return new HashStore();
    }
  }
}
