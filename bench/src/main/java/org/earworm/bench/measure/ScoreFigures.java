package org.earworm.bench.measure;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.earworm.bench.corpus.Arrangements;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Folders;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.source.ScoreFormat;

/** How the readers of ABC and MusicXML fare on real files. */
public final class ScoreFigures {
  private ScoreFigures() {}

  public static Map<String, Double> measure(Catalogs catalogs) throws IOException {
    List<Piece> sheets = pieces(catalogs, "lead-sheets");
    List<Piece> suite = pieces(catalogs, "musicxml-suite");
    return Map.of(
        "ABC tunes with abc2midi's pitches", AbcFigures.agreement(catalogs),
        "lead sheets that give a melody",
            count(
                sheets,
                piece -> piece instanceof Piece.Read song && !song.lineup().lines().isEmpty()),
        "MusicXML suite: read", count(suite, piece -> piece instanceof Piece.Read),
        "MusicXML suite: refused with a cause",
            count(suite, piece -> piece instanceof Piece.Refused && !piece.crashed()),
        "MusicXML suite: crashed on", count(suite, Piece::crashed));
  }

  private static List<Piece> pieces(Catalogs catalogs, String set) {
    return Folders.find(catalogs.data().resolve("scores").resolve(set), "").parallelStream()
        .filter(file -> ScoreFormat.isNamedBy(file.toString()))
        .flatMap(file -> Arrangements.pieces(file).stream())
        .toList();
  }

  private static double count(List<Piece> pieces, Predicate<Piece> test) {
    return (double) pieces.stream().filter(test).count();
  }
}
