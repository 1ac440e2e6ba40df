/** Aligns a query with candidate melodies, and reranks them. All of it is internal. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.ranking {
  requires earworm.melody;
  requires static jdk.incubator.vector;
  requires static org.jspecify;

  exports org.earworm.ranking.align to
      earworm.engine;
  exports org.earworm.ranking.cascade to
      earworm.engine,
      earworm.searcher;
  exports org.earworm.ranking.simd to
      earworm.engine;
}
