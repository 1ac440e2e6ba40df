/** Reads and replaces files. All of it is internal. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.files {
  requires earworm.melody;
  requires org.apache.commons.csv;
  requires org.apache.lucene.core;
  requires org.apache.tika.core;
  // For Tika, which has no module descriptor to ask for it.
  requires org.slf4j;
  requires static org.jspecify;

  exports org.earworm.files to
      earworm.symbolic,
      earworm.index,
      earworm.opensearch,
      earworm.indexer,
      earworm.engine,
      earworm.searcher;
}
