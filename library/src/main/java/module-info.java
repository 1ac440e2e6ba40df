/** Query by humming: finds songs by a hummed, played, tapped or typed tune. */
module earworm.searcher {
  requires transitive earworm.indexer;
  requires earworm.engine;
  requires earworm.files;
  requires earworm.index;
  requires earworm.opensearch;
  requires earworm.ranking;
  requires earworm.symbolic;
  requires static org.jspecify;

  exports org.earworm.searcher;
}
