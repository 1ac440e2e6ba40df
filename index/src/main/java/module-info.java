/** The stored form of an index, and that index in a folder. All of it is internal. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.index {
  requires earworm.audio;
  requires earworm.files;
  requires earworm.melody;
  requires earworm.symbolic;
  requires org.apache.lucene.analysis.common;
  requires org.apache.lucene.core;
  requires static org.jspecify;

  exports org.earworm.index.lucene to
      earworm.indexer,
      earworm.searcher;
  exports org.earworm.index.manifest to
      earworm.opensearch,
      earworm.indexer,
      earworm.engine;
  exports org.earworm.index.ngram to
      earworm.opensearch,
      earworm.engine;
  exports org.earworm.index.song to
      earworm.opensearch,
      earworm.indexer,
      earworm.engine,
      earworm.searcher;
  exports org.earworm.index.store to
      earworm.opensearch,
      earworm.indexer,
      earworm.engine,
      earworm.searcher;
}
