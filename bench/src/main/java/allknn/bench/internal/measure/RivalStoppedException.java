package allknn.bench.internal.measure;

/** A rival cannot go on with this input. The other rivals do. */
final class Stopped extends Exception {
  private static final long serialVersionUID = 1;

  final Status status;
  final String note;

  Stopped(Status status, String note) {
    super(status + ": " + note);
    this.status = status;
    this.note = note;
  }
}
