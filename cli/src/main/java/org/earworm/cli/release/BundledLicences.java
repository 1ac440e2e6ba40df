package org.earworm.cli.release;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.lucene.util.IOUtils;

/**
 * Gathers the licences of the bundled libraries, from the bill of materials and from their jars.
 */
final class BundledLicences {
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(.*[/.-])?(licen[sc]e|notice|copying)[^/]*(?<!\\.class)");

  private BundledLicences() {}

  static void write(Path billOfMaterials, Path jars, Path folder) throws IOException {
    IOUtils.rm(folder);
    Files.createDirectories(folder);
    try (DirectoryStream<Path> all = Files.newDirectoryStream(jars, "*.jar")) {
      for (Path jar : all) {
        copyNotices(jar, folder.resolve("notices"));
      }
    }
    if (Files.notExists(billOfMaterials)) {
      System.err.println(
          "Maven is offline, so the archive gets no bill of materials and no list of licences.");
      return;
    }
    JsonObject bill = JsonParser.parseString(Files.readString(billOfMaterials)).getAsJsonObject();
    List<String> lines = new ArrayList<>();
    for (JsonElement element : bill.getAsJsonArray("components")) {
      JsonObject library = element.getAsJsonObject();
      if (!text(library, "group").equals("org.earworm")) {
        lines.add(
            text(library, "group")
                + ":"
                + text(library, "name")
                + " "
                + text(library, "version")
                + "  "
                + licences(library, folder));
      }
    }
    Collections.sort(lines);
    Files.write(folder.resolve("LIBRARIES.txt"), lines);
  }

  /** Returns the names of a library's licences, and saves their texts. */
  private static String licences(JsonObject library, Path folder) throws IOException {
    if (!library.has("licenses") || library.getAsJsonArray("licenses").isEmpty()) {
      throw new IOException(text(library, "name") + " states no licence");
    }
    List<String> names = new ArrayList<>();
    for (JsonElement choice : library.getAsJsonArray("licenses")) {
      JsonObject licence =
          choice.getAsJsonObject().has("license")
              ? choice.getAsJsonObject().getAsJsonObject("license")
              : choice.getAsJsonObject();
      String name = text(licence, "id") + text(licence, "name") + text(licence, "expression");
      if (licence.has("id") && licence.has("text")) {
        Files.write(
            folder.resolve(name + ".txt"),
            Base64.getDecoder().decode(text(licence.getAsJsonObject("text"), "content")));
      }
      names.add(name);
    }
    return String.join("; ", names);
  }

  private static String text(JsonObject object, String field) {
    return object.has(field) ? object.get(field).getAsString() : "";
  }

  private static void copyNotices(Path jar, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (NOTICE.matcher(entry.getName()).matches()) {
          Path notices =
              Files.createDirectories(
                  folder.resolve(String.valueOf(jar.getFileName()).replaceFirst("\\.jar$", "")));
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(
                in,
                notices.resolve(new File(entry.getName()).getName()),
                StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
  }
}
