package org.earworm.cli;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.BadInputException;

/** Draws a QR code in text, with two rows of modules to a line. */
final class QrCode {
  private static final int MARGIN = 4;
  private static final String WHITE_ON_BLACK = "\033[97;40m";
  private static final String RESET = "\033[0m";

  private QrCode() {}

  /**
   * Returns the lines, in which the light modules are drawn.
   *
   * @param setColours whether to set white on black, so that a light terminal shows the same
   */
  static List<String> lines(String text, boolean setColours) {
    ByteMatrix modules;
    try {
      modules = Encoder.encode(text, ErrorCorrectionLevel.L).getMatrix();
    } catch (WriterException e) {
      throw new BadInputException("The address is too long for a QR code.", e);
    }
    List<String> lines = new ArrayList<>();
    for (int y = -MARGIN; y < modules.getHeight() + MARGIN; y += 2) {
      StringBuilder line = new StringBuilder();
      for (int x = -MARGIN; x < modules.getWidth() + MARGIN; x++) {
        line.append("█▄▀ ".charAt(module(modules, x, y) + 2 * module(modules, x, y + 1)));
      }
      lines.add(setColours ? WHITE_ON_BLACK + line + RESET : line.toString());
    }
    return lines;
  }

  /** Returns 1 for a dark module, and 0 for a light one or the margin. */
  private static int module(ByteMatrix modules, int x, int y) {
    return x >= 0 && y >= 0 && x < modules.getWidth() && y < modules.getHeight()
        ? modules.get(x, y)
        : 0;
  }
}
