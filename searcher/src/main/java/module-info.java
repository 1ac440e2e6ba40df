/** Runs a search. All of it is internal. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.engine {
  requires earworm.audio;
  requires earworm.files;
  requires earworm.index;
  requires earworm.melody;
  requires earworm.ranking;
  requires earworm.symbolic;
  requires com.google.gson;
  requires java.logging;
  requires org.apache.lucene.core;
  requires static org.jspecify;

  exports org.earworm.searcher.catalog to
      earworm.searcher;
  exports org.earworm.searcher.engine to
      earworm.searcher;
  exports org.earworm.searcher.evaluation to
      earworm.searcher;
}
