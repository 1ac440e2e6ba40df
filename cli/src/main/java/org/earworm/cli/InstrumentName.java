package org.earworm.cli;

import java.util.Locale;
import org.earworm.audio.Instrument;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --instrument}: a kind, or a common instrument of that kind. */
final class InstrumentName implements ITypeConverter<Instrument> {
  static final String KINDS = "voice, whistle, piano, guitar, wind or bowed";

  @Override
  public Instrument convert(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "any", "auto" -> Instrument.ANY;
      case "voice", "hum", "humming", "singing" -> Instrument.VOICE;
      case "whistle", "whistling" -> Instrument.WHISTLE;
      case "piano", "keyboard" -> Instrument.PIANO;
      case "guitar", "ukulele", "banjo", "mandolin", "harp" -> Instrument.GUITAR;
      case "wind",
          "flute",
          "recorder",
          "ocarina",
          "clarinet",
          "oboe",
          "bassoon",
          "saxophone",
          "sax",
          "trumpet",
          "trombone",
          "harmonica" ->
          Instrument.WIND;
      case "bowed", "violin", "fiddle", "viola", "cello" -> Instrument.BOWED;
      default -> throw new TypeConversionException("'" + name + "' is unknown. Give " + KINDS);
    };
  }
}
