/** Extracts pitch, onsets and notes from recordings. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.audio {
  requires transitive earworm.melody;
  requires TarsosDSP;
  requires org.bytedeco.javacpp;
  requires static jdk.incubator.vector;
  requires static org.jspecify;

  exports org.earworm.audio;

  // Internal packages, which may change in any release.
  exports org.earworm.audio.extract to
      earworm.index,
      earworm.indexer,
      earworm.engine;
  exports org.earworm.audio.file to
      earworm.index,
      earworm.indexer,
      earworm.engine;
}
