package allknn.support.internal.messages;

import allknn.api.InvalidInputException;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into a message and an exit status. */
public final class Failures {
  public static final int SUCCESS = 0;
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;

  private static final String TRACE_PROPERTY = "allknn.trace";

  private Failures() {}

  /** Gives the message to a consumer, and returns the exit status. */
  public static int report(Throwable failure, Consumer<String> messages) {
    messages.accept(message(failure));
    if (Boolean.getBoolean(TRACE_PROPERTY)) {
      messages.accept(Throwables.getStackTraceAsString(failure));
    }
    return failure instanceof ParameterException || failure instanceof InvalidInputException
        ? BAD_INPUT
        : FAILURE;
  }

  /** Returns why a file operation failed, without the file's name if that is known apart. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException named && named.getReason() != null) {
      return named.getReason();
    }
    return failure.getMessage() != null ? failure.getMessage() : failure.toString();
  }

  private static String message(Throwable failure) {
    if (failure instanceof ParameterException usage) {
      return usageMessage(usage);
    }
    if (failure instanceof InvalidInputException) {
      return String.valueOf(failure.getMessage());
    }
    List<Throwable> chain = Throwables.getCausalChain(failure);
    if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return "ran out of memory with a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; raise it, as in JAVA_OPTS=-Xmx16g, or use fewer points or a smaller k";
    }
    if (failure instanceof CancellationException || failure instanceof InterruptedException) {
      return "interrupted";
    }
    if (failure instanceof FileSystemException named && named.getFile() != null) {
      return named.getFile() + ": " + reason(named);
    }
    if (failure instanceof IOException io) {
      return reason(io);
    }
    String trace = "; JAVA_OPTS=-D" + TRACE_PROPERTY + "=true shows the stack trace";
    return pluginFrame(failure)
        .map(frame -> "a plug-in threw " + failure + " at " + frame + trace)
        .orElse("failed with " + failure + trace);
  }

  private static String usageMessage(ParameterException usage) {
    String message = String.valueOf(usage.getMessage());
    if (usage instanceof UnmatchedArgumentException unmatched) {
      Set<String> commands = unmatched.getCommandLine().getSubcommands().keySet();
      if (!commands.isEmpty() && !unmatched.isUnknownOption()) {
        message =
            "unknown command '"
                + unmatched.getUnmatched().get(0)
                + "'; the commands are "
                + String.join(", ", commands);
      } else if (!unmatched.getSuggestions().isEmpty()) {
        message += "; did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
      }
    }
    return message
        + "\nSee "
        + usage.getCommandLine().getCommandSpec().qualifiedName()
        + " --help.";
  }

  /** Finds the innermost call in a class that is neither the JDK's nor on our own class path. */
  private static Optional<StackTraceElement> pluginFrame(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      String file = "/" + frame.getClassName().replace('.', '/') + ".class";
      if (frame.getModuleName() == null && Failures.class.getResource(file) == null) {
        return Optional.of(frame);
      }
    }
    return Optional.empty();
  }
}
