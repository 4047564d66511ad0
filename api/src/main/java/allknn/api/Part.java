package allknn.api;

/**
 * Something chosen by name: an algorithm, or what fills one of its slots. A part is stateless and
 * safe to share; the state of a run belongs to the run.
 */
public interface Part {
  /** Says in one line what this part guarantees and what it costs. */
  String description();
}
