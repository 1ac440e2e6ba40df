/** Reads MIDI files and scores, and selects the melody. All of it is internal. */
@SuppressWarnings("module") // The modules named after "to" are compiled later.
module earworm.symbolic {
  requires earworm.files;
  requires earworm.melody;
  requires com.ibm.icu;
  requires java.desktop;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.apache.lucene.analysis.common;
  requires org.apache.lucene.core;
  requires static org.jspecify;

  exports org.earworm.symbolic to
      earworm.index,
      earworm.indexer,
      earworm.engine;
  exports org.earworm.symbolic.abc to
      earworm.engine;
  exports org.earworm.symbolic.archive to
      earworm.index,
      earworm.indexer,
      earworm.engine;
  exports org.earworm.symbolic.pae to
      earworm.engine;
  exports org.earworm.symbolic.score to
      earworm.index,
      earworm.indexer,
      earworm.engine,
      earworm.searcher;
  exports org.earworm.symbolic.text to
      earworm.index,
      earworm.indexer,
      earworm.engine;
  exports org.earworm.symbolic.ultrastar to
      earworm.indexer;
  exports org.earworm.symbolic.vocal to
      earworm.indexer,
      earworm.engine;
}
