package allknn.api;

/** Input or options that have no answer, or pass a limit. The message names the cause and place. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message is fit to show to a user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates an exception whose message is fit to show to a user, and keeps its cause. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
