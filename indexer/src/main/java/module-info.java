/** Fills an index from scores and recordings, and keeps it up to date. */
module earworm.indexer {
  requires transitive earworm.audio;
  requires earworm.files;
  requires earworm.index;
  requires earworm.opensearch;
  requires earworm.symbolic;
  requires org.apache.commons.compress;
  requires org.apache.lucene.core;
  requires static org.jspecify;

  exports org.earworm.indexer;
}
