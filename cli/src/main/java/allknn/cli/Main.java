package allknn.cli;

import allknn.cli.internal.terminal.Terminal;
import allknn.support.internal.messages.Failures;

/** Starts the {@code allknn} command. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] arguments) {
    // Java 24 and later warn when Guice generates classes, as it would for some plug-ins.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    int status = run(Terminal.ofProcess(), arguments);
    // From Java 21, exit first searches the class path for a logger, so returning is quicker.
    if (status != Failures.SUCCESS || isKeptAlive()) {
      System.exit(status);
    }
  }

  /** Returns whether a plug-in has left a thread that would keep the JVM from ending. */
  private static boolean isKeptAlive() {
    Thread[] threads = new Thread[Thread.activeCount() + 1];
    int count = Thread.enumerate(threads);
    for (int i = 0; i < count; i++) {
      if (!threads[i].isDaemon() && !threads[i].equals(Thread.currentThread())) {
        return true;
      }
    }
    return false;
  }

  /** Runs one command and returns its exit status. Every failure ends as a message. */
  static int run(Terminal terminal, String... arguments) {
    try {
      Command common = FastGraphParser.parse(arguments);
      return (common != null ? common : ArgumentParser.parse(arguments)).run(terminal);
    } catch (Throwable failure) {
      return Failures.report(failure, terminal::note);
    } finally {
      terminal.progress().clear();
    }
  }
}
