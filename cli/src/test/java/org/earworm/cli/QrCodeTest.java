package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Reads the printed QR code back, as a camera would. */
class QrCodeTest {
  private static final int SCALE = 4;

  @Test
  void thePrintedCodeHoldsTheAddress() throws ReaderException {
    String address = "https://192.168.1.5:8080/#key=" + "aB3_-".repeat(8) + "xyz";
    List<String> lines = QrCode.lines(address, false);
    int width = lines.get(0).length() * SCALE;
    int height = lines.size() * 2 * SCALE;
    int[] pixels = new int[width * height];
    for (int i = 0; i < pixels.length; i++) {
      int row = i / width / SCALE;
      char glyph = lines.get(row / 2).charAt(i % width / SCALE);
      pixels[i] = glyph == '█' || glyph == (row % 2 == 0 ? '▀' : '▄') ? -1 : 0;
    }

    BinaryBitmap photo =
        new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, height, pixels)));

    assertThat(new QRCodeReader().decode(photo).getText()).isEqualTo(address);
  }
}
