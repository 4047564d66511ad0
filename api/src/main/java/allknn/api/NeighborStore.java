package allknn.api;

import java.util.function.IntConsumer;

/**
 * The store slot: makes the containers behind the paper's kNbr, kFrd and Cand sets.
 *
 * <p>Each container holds one set for each <em>owner</em>, numbered from 0, and all start empty.
 * Members are node ids, which are not negative; keys are never NaN or −0.0. A member is added only
 * when it is absent. One thread uses a container, and no action changes the container that calls
 * it.
 */
public interface NeighborStore extends Part {
  /** Returns empty kNbr sets. */
  Neighbors neighbors(int owners);

  /** Returns empty kFrd sets. */
  Friends friends(int owners);

  /** Returns empty Cand sets, none of which will hold more than {@code capacity} members. */
  Candidates candidates(int owners, int capacity);

  /** Sets that can be listed and emptied. */
  interface Sets {
    /** Returns the number of members of a set. */
    int size(int owner);

    /** Gives each member of a set to an action, in any order. */
    void forEach(int owner, IntConsumer action);

    /** Empties a set, and frees its memory. */
    void clear(int owner);
  }

  /** The kNbr sets: members with keys, of which the largest can be cut off. Keys may repeat. */
  interface Neighbors extends Sets {
    /** Adds a member. */
    void add(int owner, int member, double key);

    /** Removes a member that is present, given the key that it was added with. */
    void remove(int owner, int member, double key);

    /** Removes each member whose key is above the limit, and gives it to an action. */
    void truncate(int owner, double limit, IntConsumer removed);
  }

  /** The kFrd sets: members alone. */
  interface Friends extends Sets {
    /** Adds a member. */
    void add(int owner, int member);

    /** Removes a member that is present. */
    void remove(int owner, int member);
  }

  /** The Cand sets: small priority queues with the largest key on top. Keys may repeat. */
  interface Candidates {
    /** Adds a member. */
    void add(int owner, int member, double key);

    /** Removes a member if it is present, and returns whether it was. */
    boolean remove(int owner, int member);

    /** Returns a member with the largest key of a set that is not empty. */
    int top(int owner);

    /** Returns the largest key of a set that is not empty. */
    double topKey(int owner);
  }
}
