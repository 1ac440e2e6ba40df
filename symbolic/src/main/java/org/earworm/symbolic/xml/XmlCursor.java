package org.earworm.symbolic.xml;

import java.io.StringReader;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.ScoreLimits;

/**
 * Walks an XML document from its root element. The parser is given nothing before the root, so it
 * never sees a DTD, and no entity can refer to a file or URL. Namespace prefixes are dropped.
 */
public final class XmlCursor {
  private static final Pattern ENCODING =
      Pattern.compile("\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.-]*)");

  /** Reads a document, starting inside its root element. */
  public interface DocumentReader<T> {
    T read(XmlCursor cursor) throws XMLStreamException;
  }

  private final XMLStreamReader in;
  private final ParseWarnings warnings;

  private XmlCursor(XMLStreamReader in, ParseWarnings warnings) {
    this.in = in;
    this.warnings = warnings;
  }

  /** Returns the pattern that finds a root element, whose name is a regular expression. */
  public static Pattern root(String name) {
    return Pattern.compile("<!--|(<(?:\\w{1,20}:)?(?:" + name + ")[\\s>])");
  }

  /** Returns whether a text contains a {@link #root} element outside its comments. */
  public static boolean hasRoot(String text, Pattern root) {
    return rootOffset(text, root) >= 0;
  }

  private static int rootOffset(String text, Pattern root) {
    Matcher matcher = root.matcher(text);
    int from = 0;
    while (from >= 0 && matcher.find(from)) {
      if (matcher.group(1) != null) {
        return matcher.start();
      }
      from = text.indexOf("-->", matcher.end());
    }
    return -1;
  }

  /**
   * Parses a file.
   *
   * @param kind what the file should be, as in "a MusicXML score"
   * @throws BadInputException if the file lacks the root element, or is malformed
   */
  public static <T> T read(
      byte[] file, Pattern root, String kind, ParseWarnings warnings, DocumentReader<T> reader) {
    String text = TextFiles.decode(file, ENCODING);
    int offset = rootOffset(text, root);
    if (offset < 0) {
      throw new BadInputException("This is not " + kind + ".");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      XmlCursor cursor =
          new XmlCursor(
              factory.createXMLStreamReader(new StringReader(text.substring(offset))), warnings);
      cursor.toNextChild();
      return reader.read(cursor);
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK throws MissingResourceException when it has no message for a parse error.
      long line = text.substring(0, offset + 1).lines().count();
      line +=
          e instanceof XMLStreamException xmlError && xmlError.getLocation() != null
              ? xmlError.getLocation().getLineNumber() - 1
              : 0;
      throw new BadInputException(
          "The XML is broken or cut short at line " + line + ". Export the score again.", e);
    }
  }

  static String withoutPrefix(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  /** Moves to the next start tag, or returns false if the enclosing element ends first. */
  public boolean toNextChild() throws XMLStreamException {
    do {
      in.next();
    } while (!in.isStartElement() && !in.isEndElement());
    return in.isStartElement();
  }

  /** Returns the name of the element whose start tag the cursor is at. */
  public String name() {
    return withoutPrefix(in.getLocalName());
  }

  /** Returns an attribute of that element, or an empty string if it is not set. */
  public String attribute(String name) {
    return Objects.requireNonNullElse(in.getAttributeValue(null, name), "").strip();
  }

  /** Reads that element, through its end tag. */
  public XmlElement element() throws XMLStreamException {
    return XmlElement.read(in, warnings);
  }

  /** Passes each child of that element to a consumer, so that they need not all be in memory. */
  public void forEachChild(Consumer<XmlElement> consumer) throws XMLStreamException {
    while (toNextChild()) {
      consumer.accept(element());
    }
  }

  /** Moves past that element's end tag. */
  public void skip() throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      depth += toNextChild() ? 1 : -1;
      if (depth - 1 > XmlElement.MAX_DEPTH) {
        throw ScoreLimits.exceeded(XmlElement.MAX_DEPTH, "levels of elements");
      }
    }
  }
}
