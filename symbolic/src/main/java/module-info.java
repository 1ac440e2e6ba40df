/** Reads MIDI files and scores, and selects the melody. All of it is internal. */
// The modules named after "to" are compiled later, and Tika has no descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module earworm.symbolic {
  requires earworm.melody;
  requires java.desktop;
  requires java.xml;
  requires org.apache.lucene.analysis.common;
  requires com.ibm.icu;
  requires org.apache.tika.core;
  requires static org.jspecify;

  exports org.earworm.symbolic to
      earworm.indexer,
      earworm.searcher;
  exports org.earworm.symbolic.file to
      earworm.indexer,
      earworm.searcher;
  exports org.earworm.symbolic.abc to
      earworm.searcher;
  exports org.earworm.symbolic.pae to
      earworm.searcher;
  exports org.earworm.symbolic.score to
      earworm.indexer,
      earworm.searcher;
  exports org.earworm.symbolic.text to
      earworm.indexer,
      earworm.searcher;
  exports org.earworm.symbolic.ultrastar to
      earworm.indexer;
  exports org.earworm.symbolic.vocal to
      earworm.indexer,
      earworm.searcher;
}
