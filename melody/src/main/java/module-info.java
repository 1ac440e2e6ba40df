/** The data model: notes, melodies, pitch tracks and catalog packs. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.melody {
  requires static org.jspecify;

  exports org.earworm.melody;

  // Internal packages, which may change in any release.
  exports org.earworm.melody.contour to
      earworm.ranking,
      earworm.audio,
      earworm.symbolic,
      earworm.index,
      earworm.engine;
  exports org.earworm.melody.numeric to
      earworm.engine,
      earworm.ranking,
      earworm.audio;
  exports org.earworm.melody.pack to
      earworm.ranking,
      earworm.audio,
      earworm.index,
      earworm.opensearch,
      earworm.indexer,
      earworm.engine,
      earworm.searcher;
  exports org.earworm.melody.text to
      earworm.engine;
}
