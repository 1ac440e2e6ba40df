/** An index in OpenSearch. All of it is internal. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.opensearch {
  requires earworm.files;
  requires earworm.index;
  requires earworm.melody;
  requires com.google.gson;
  requires java.net.http;
  requires org.apache.lucene.core;
  requires static org.jspecify;

  exports org.earworm.opensearch to
      earworm.indexer,
      earworm.searcher;
}
