package allknn.bench.internal.measure;

import allknn.bench.internal.rows.Status;

/** A rival cannot go on with this input. The other rivals do. */
final class RivalStoppedException extends Exception {
  private static final long serialVersionUID = 1;

  final Status status;
  final String note;

  RivalStoppedException(Status status, String note) {
    super(status + ": " + note);
    this.status = status;
    this.note = note;
  }
}
