package org.earworm.indexer.title;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.score.TitleAndArtist;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests parsing of {@code catalog.csv} and the matching of its rows to files. */
class CatalogCsvTest {
  private static final TitleAndArtist FRERE =
      new TitleAndArtist("Frère Jacques, en canon", "Anonyme");
  private static final String CLEAN =
      "file,title,artist\nsub/a.mid,\"Frère Jacques, en canon\",Anonyme\n";

  private static CatalogCsv catalog(String text) {
    return CatalogCsv.parse(text.getBytes(UTF_8), "/songs");
  }

  private static CatalogCsv.CatalogRow row(CatalogCsv catalog, String path) {
    return catalog.listingFor(path, name -> false).row();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFFFile;Title;Artist;;\r\nsub\\a.mid;Frère Jacques, en canon;Anonyme;;\r\n;;;;\r\n",
        "sep=;\rartist;title;file\rAnonyme;Frère Jacques, en canon;./SUB/A.MID",
        "My songs\n\n file \t notes \t title \t composer\n/songs/sub/a.mid\tgood\tFre\u0300re Jacques, en canon\tAnonyme",
        "file, title, artist\na.mid, \"Frère Jacques,\nen canon\", Anonyme",
        "sub/a.mid;Frère Jacques, en canon;Anonyme",
        "file;title;artist\nsub/a;Frère Jacques, en canon;Anonyme"
      })
  void readsCommonCsvVariants(String text) {
    CatalogCsv catalog = catalog(text);

    assertThat(row(catalog, "sub/a.mid").names()).isEqualTo(FRERE);
    assertThat(catalog.warnings()).isEmpty();
    assertThat(catalog.unusedRowsWarning()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
  void readsOtherEncodings(String charset) {
    assertThat(
            row(CatalogCsv.parse(CLEAN.getBytes(Charset.forName(charset)), ""), "sub/a.mid")
                .names())
        .isEqualTo(FRERE);
  }

  @Test
  void reportsTheRowOfEachError() {
    CatalogCsv catalog =
        catalog(
            """
            file,title,link
            a.mid,A,javascript:alert(1)
            b.mid,Hello, Dolly,www.example.org
            a.mid,Other
            c.mid,C,www.example.org
            typo.mid,D
            """);

    assertThat(row(catalog, "a.mid").link()).isEmpty();
    assertThat(row(catalog, "c.mid").link()).isEqualTo("https://www.example.org");
    assertThat(catalog.warnings())
        .extracting(line -> line.substring(0, 17))
        .containsExactly("The link in row 2", "Row 3 has more ce", "Rows 2 and 4 name");
    assertThat(catalog.unusedRowsWarning())
        .contains("Row 6 names no file that is here: \"typo.mid\".");
  }

  @Test
  void matchesRowsToAbcTunesAndArchiveMembers() {
    CatalogCsv catalog = catalog("file,title\nbook.abc#2,Second\nall.zip/x.mid,Inner");

    assertThat(catalog.listingFor("book.abc", name -> true).tune("2").row().names().title())
        .isEqualTo("Second");
    assertThat(catalog.listingFor("all.zip", name -> true).member("X.mid").row().names().title())
        .isEqualTo("Inner");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"name,year|no header", "file,title,title|two columns"})
  void rejectsAMissingOrAmbiguousHeader(String text, String cause) {
    assertThatThrownBy(() -> catalog(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file,genre\na.mid,jig",
        "Genre;Path\njig;a.mid",
        "Source,my notebook\n\nfile\tgenre\na\tjig",
        "File\nfile,title,genre\na.mid,,jig"
      })
  void needsNoKnownColumnButTheFile(String text) {
    assertThat(row(catalog(text), "a.mid").fields().values()).isEqualTo(Map.of("genre", "jig"));
  }

  @Test
  void readsAListOfFilesAlone() {
    CatalogCsv catalog = catalog("file\nHello, Dolly.mid\nb.mid");

    assertThat(catalog.listingFor("Hello, Dolly.mid", name -> true).rows()).hasSize(1);
    assertThat(catalog.warnings()).isEmpty();
    assertThat(catalog.unusedRowsWarning())
        .contains("Row 3 names no file that is here: \"b.mid\".");
  }

  @Test
  void prefersTheRowInTheFilesOwnCase() {
    CatalogCsv catalog = catalog("file,title\nÉ.mid,Upper\né.mid,Lower\né.mid2,Other\né.mid,Lower");

    assertThat(Stream.of("É.mid", "é.mid", "é.MID"))
        .map(name -> row(catalog, name).names().title())
        .containsExactly("Upper", "Lower", "Upper");
    assertThat(catalog.unusedRowsWarning())
        .contains("Row 4 names no file that is here: \"é.mid2\".");
  }

  @Test
  void warnsOfMoreColumnsThanASongKeeps() {
    String columns = IntStream.range(0, 51).mapToObj(n -> ",c" + n).collect(Collectors.joining());

    assertThat(catalog("file,title" + columns).warnings())
        .singleElement()
        .asString()
        .contains("over 50 further columns");
  }

  @Test
  void dropsControlCharactersFromTheHeaderAndThePaths() {
    assertThat(row(catalog("fi\1le,title\na.\033mid,A"), "a.mid").names().title()).isEqualTo("A");
  }

  @Test
  void anOpenQuotationMarkDoesNotSwallowTheNextRow() {
    CatalogCsv catalog = catalog("file,title\nb.mid,\"Open\na.mid,\"Hello\"");

    assertThat(row(catalog, "a.mid").names().title()).isEqualTo("Hello");
    assertThat(catalog.warnings())
        .singleElement()
        .asString()
        .contains("Row 2 has a quotation mark");
  }

  @Test
  void acceptsTitleColumnSynonymsAndWarnsOfUnknownOnes() {
    assertThat(row(catalog("File,Song Title,Singer\na.mid,A,B"), "a.mid").names())
        .isEqualTo(new TitleAndArtist("A", "B"));
    assertThat(catalog("file,titel,artist\na.mid,A,B").warnings())
        .singleElement()
        .asString()
        .contains("gives no titles");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b.mid,Bro\0ken,x",
        "\0\0\0",
        "b.mid,\"Open,x",
        "b.mid,Caf\u00e9,x",
        "b.mid,too,many,cells"
      })
  void aBadRowCostsNoOther(String badRow) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes("file,title,Tune_Type\na.mid,Été,jig\n".getBytes(UTF_8));
    file.writeBytes(badRow.getBytes(ISO_8859_1));
    file.writeBytes("\nc.mid,\"小河, slowly\",air\n".getBytes(UTF_8));
    for (int row = 0; row < 20; row++) {
      file.writeBytes((row + ".mid,Bourrée du Château,reel\n").getBytes(UTF_8));
    }

    CatalogCsv catalog = CatalogCsv.parse(file.toByteArray(), "");

    assertThat(Stream.of("a.mid", "c.mid"))
        .map(name -> catalog.listingFor(name, unused -> true).row())
        .map(row -> row.names().title(), row -> row.fields().values().get("tune type"))
        .containsExactly(tuple("Été", "jig"), tuple("小河, slowly", "air"));
  }

  @Test
  void aStrayByteDoesNotMakeAnotherEncodingOfPlainText() {
    assertThat(catalog("file,title\na.mid,Spare Tune\0\nb.mid,Other\n\032").warnings()).isEmpty();
  }
}
