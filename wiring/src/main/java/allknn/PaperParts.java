package allknn;

/** Names the algorithms of the papers, and their parts. */
final class PaperParts extends AllKnnPlugin {
  @Override
  protected void configure() {}
}
