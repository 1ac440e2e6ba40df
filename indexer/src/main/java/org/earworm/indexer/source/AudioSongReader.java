package org.earworm.indexer.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOSupplier;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.audio.extract.SoundStream.SoundOpener;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.file.AudioTags;
import org.earworm.audio.file.TimeRange;
import org.earworm.audio.file.TooLongException;
import org.earworm.files.TextFiles;
import org.earworm.index.manifest.ContentHash;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMedia;
import org.earworm.indexer.companion.Companions;
import org.earworm.indexer.companion.CueSheet;
import org.earworm.indexer.companion.CueSheet.CueTrack;
import org.earworm.indexer.companion.LrcLyrics;
import org.earworm.indexer.source.ParsedSong.SongPosition;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.indexer.title.LabelChooser;
import org.earworm.indexer.title.StatedNames;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.Lyrics;
import org.earworm.symbolic.score.MeasureChart;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.vocal.MelodySelection;
import org.earworm.symbolic.vocal.MelodySelection.PartDecision;
import org.earworm.symbolic.vocal.MelodySelection.PartRole;
import org.earworm.symbolic.vocal.Skyline;

/** Reads an audio file as one song, or as one for each track of its cue sheet. */
public final class AudioSongReader {
  /** Increase this when hearing gives other results, so that every recording is heard again. */
  public static final int HEARING_VERSION = 2;

  private static final int MIN_NOTES = 5;

  /** The memory needed to hear one window of a recording, with room for the index's own. */
  private static final long BYTES_PER_RECORDING = 100L << 20;

  /** How many recordings may be heard at once. */
  public static final int CONCURRENCY =
      (int)
          Math.max(
              1,
              Math.min(
                  Runtime.getRuntime().availableProcessors(),
                  Runtime.getRuntime().maxMemory() / BYTES_PER_RECORDING));

  private static final Semaphore MEMORY_PERMITS = new Semaphore(CONCURRENCY, true);

  private final Path file;
  private final String member;
  private final String source;
  private final CatalogListing listing;
  private final ReadingContext context;
  private final String soundHash;
  private final AudioTags tags;
  private final Companions companions;
  private final List<String> warnings;
  private final Optional<CueSheet> cueSheet;

  /**
   * Reads a recording's tags and companions.
   *
   * @param member a slash and the recording's path inside an archive; otherwise empty
   * @param source the path relative to the indexed folder, with the member
   */
  AudioSongReader(
      Path file, String member, String source, CatalogListing listing, ReadingContext context)
      throws IOException {
    this.file = file;
    this.member = member;
    this.source = source;
    this.listing = listing;
    this.context = context;
    tags = AudioFiles.tags(file).decodedBy(TextFiles::decoderOf);
    soundHash = context.earlier().soundHashOf(file);
    companions = context.companions().get();
    warnings = new ArrayList<>(companions.warnings());
    cueSheet = companions.cueSheet().or(this::embeddedCueSheet);
  }

  private Optional<CueSheet> embeddedCueSheet() {
    try {
      return Optional.of(tags.cueSheet())
          .filter(text -> !text.isEmpty())
          .map(CueSheet::parse)
          .filter(sheet -> sheet.files().size() == 1);
    } catch (BadInputException e) {
      warnings.add("Its embedded cue sheet was not used. " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Returns a task for each song, which gives the song or the reason for its rejection. */
  List<IOSupplier<ParsedSong>> songs() {
    List<CueTrack> tracks = cueSheet.map(CueSheet::tracks).orElse(List.of());
    if (tracks.size() > 1) {
      return tracks.stream().map(this::track).toList();
    }
    TitleAndArtist names =
        new TitleAndArtist(tags.title(), tags.artist())
            .orElse(companions.sungNotes().map(Arrangement::tags).orElse(TitleAndArtist.NONE))
            .orElse(tracks.isEmpty() ? TitleAndArtist.NONE : tracks.get(0).names());
    SongPosition position = new SongPosition(member, "");
    SongLabel label =
        LabelChooser.ofFile(
            listing,
            StatedNames.of(
                names, companions.sungNotes().map(Arrangement::fields).orElse(SongFields.NONE)),
            source,
            context.isAmongNumbered());
    return List.of(guarded(position, () -> read(position, label, listing, TimeRange.WHOLE)));
  }

  private IOSupplier<ParsedSong> track(CueTrack track) {
    String number = String.valueOf(track.number());
    SongPosition position = new SongPosition(member, number);
    TitleAndArtist names = track.names().orElse(new TitleAndArtist("", tags.artist()));
    SongLabel label =
        LabelChooser.ofTune(
            listing, StatedNames.of(names, SongFields.NONE), source, "track", number);
    return guarded(position, () -> read(position, label, listing.tune(number), track.range()));
  }

  private static IOSupplier<ParsedSong> guarded(
      SongPosition position, IOSupplier<ParsedSong> task) {
    return () -> {
      MEMORY_PERMITS.acquireUninterruptibly();
      try {
        return task.get();
      } catch (UncheckedIOException indexFailure) {
        throw indexFailure;
      } catch (RuntimeException | OutOfMemoryError e) {
        return ParsedSong.RejectedSong.byError(position, e);
      } finally {
        MEMORY_PERMITS.release();
      }
    };
  }

  private ParsedSong read(
      SongPosition position, SongLabel label, CatalogListing row, TimeRange range)
      throws IOException {
    boolean isWhole = range.equals(TimeRange.WHOLE);
    List<Melody> sung = isWhole ? sungLines() : List.of();
    Optional<SongOrigin> origin = row.origin().or(listing::origin).or(context::statedOrigin);
    UnaryOperator<String> keyOf =
        hash -> ContentHash.ofText(List.of(HEARING_VERSION, hash, range, origin, sung).toString());
    String key = keyOf.apply(soundHash.isEmpty() ? context.contentHash() : soundHash);
    ReferenceRecording heard =
        context
            .earlier()
            .recall(
                position,
                new ReadingContext.HearingKeys(key, keyOf.apply(context.contentHash())),
                () -> hear(range, origin, sung));

    List<PartDecision> parts = parts(heard, sung.size());
    return new ParsedSong.ReadSong(
        position,
        label,
        new Arrangement(
            new TitleAndArtist(label.title(), label.artist()),
            parts.stream().map(PartDecision::part).toList(),
            new Lyrics(isWhole ? lyrics() : "", List.of()),
            MeasureChart.NONE,
            warnings),
        new MelodySelection(parts, heard.lines()),
        row.hasTitle() ? heard.features().namedFor(0) : heard.features(),
        new SongMedia(
            TitleAndArtist.oneLine(
                cueSheet.map(CueSheet::album).filter(name -> !name.isEmpty()).orElse(tags.album())),
            member.replaceFirst("^/", ""),
            range,
            isWhole ? tags.mediaType() : "",
            tags.hasCover() ? SongMedia.EMBEDDED_COVER : companions.cover(),
            key));
  }

  /** Returns the lines of a note file. A duet's singers take turns, so their union comes first. */
  private List<Melody> sungLines() {
    List<Part> singers = companions.sungNotes().map(Arrangement::parts).orElse(List.of());
    List<Note> all = singers.stream().flatMap(singer -> singer.notes().stream()).toList();
    return Stream.concat(singers.stream().limit(1).map(first -> part(0, "", all)), singers.stream())
        .map(Skyline::of)
        .filter(line -> line.size() >= MIN_NOTES)
        .distinct()
        .toList();
  }

  private ReferenceRecording hear(TimeRange range, Optional<SongOrigin> origin, List<Melody> sung)
      throws IOException {
    // The stated length may be an estimate, so only a clear excess is refused before decoding.
    double seconds = Math.min(range.toSeconds(), tags.seconds()) - range.fromSeconds();
    if (seconds > 1.1 * AudioFiles.MAX_CATALOG_SECONDS) {
      throw new TooLongException(AudioFiles.MAX_CATALOG_SECONDS);
    }
    SoundOpener sound = () -> AudioFiles.open(file, range);
    ReferenceRecording heard =
        sung.isEmpty()
            ? ReferenceRecording.of(sound, origin)
            : ReferenceRecording.withKnownMelody(sound, sung);
    if (heard.melody().size() < MIN_NOTES) {
      throw new BadInputException("Fewer than " + MIN_NOTES + " notes were heard in it.");
    }
    return heard;
  }

  private String lyrics() {
    return Stream.of(
            LrcLyrics.words(tags.lyrics()),
            companions.lyrics(),
            companions.sungNotes().map(notes -> notes.lyrics().text()).orElse(""))
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(Collectors.joining("\n"));
  }

  private static List<PartDecision> parts(ReferenceRecording heard, int sungLines) {
    List<PartDecision> parts = new ArrayList<>();
    for (Melody line : heard.lines()) {
      int rank = parts.size();
      String name =
          rank < sungLines
              ? "UltraStar notes"
              : heard.features().origin() == SongOrigin.SOLO
                  ? "solo recording"
                  : rank == 0 ? "lead of a mix" : "other lead";
      parts.add(
          new PartDecision(
              part(rank, name, line.notes()),
              rank == 0 ? PartRole.MELODY : PartRole.RUNNER_UP,
              rank == 0 ? 1 : 0,
              Map.of()));
    }
    return parts;
  }

  private static Part part(int track, String name, List<Note> notes) {
    return new Part(track, 0, name, Part.PartSound.plain(false), notes);
  }
}
