package org.earworm.audio.file;

import java.util.regex.Pattern;

/** The file names that are opened as recordings. A file's content decides its format. */
public final class AudioExtensions {
  private static final String AUDIO =
      "wav|mp[23]|m4[ab]|aac|og[ga]|opus|flac|aif[fc]?|caf|weba|3g[ap]|amr|mka|qta|wma|ape|wv|tta|tak|dsf";
  private static final String RARE_AUDIO =
      "mp[1a]|m2a|m4r|adts|loas|latm|spx|awb|3g2|bwf|rf64|w64|wave|au|snd|voc|sox|sph|nist|ircam|avr|8svx|e?ac3|ec3|dts(hd)?|thd|mlp|spdif|mpc|mpp|shn|dff|wsd|osq|rka|bonk|qoa|ra|oma|aa3|omg|at3|aea|vqf|xwma|qcp|dss|lbc|lc3|mmf|pvf|wve|paf|hcom|iamf|adx|ast|aix|brstm|b[cf]stm|hca|vag|fsb|kvag|alp|apm|gsm|g722|g729|sln|sbc|aptx(hd)?|dfpwm|tco|rso";
  private static final String VIDEO =
      "mp4|m4v|mov|mkv|webm|ogv|avi|wmv|asf|f[l4]v|f4a|mpe?g|vob|m2?ts|rm(vb)?|nut|mxf|wtv|dv|gxf|nsv|ism[av]";
  private static final Pattern NAME =
      Pattern.compile("(?is).+\\.(" + AUDIO + "|" + RARE_AUDIO + "|" + VIDEO + ")");

  private AudioExtensions() {}

  /** Returns whether a name has the extension of an audio or a video file. */
  public static boolean isRecording(String name) {
    return NAME.matcher(name).matches();
  }
}
