package org.skang.squeal.internal.sheet;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements of a workbook's XML by their local names, which are the same in each version of a format. It
 * refuses a DOCTYPE, so that no entity is expanded or fetched.
 */
public final class XmlCursor implements Closeable {
    private static final XMLInputFactory FACTORY = factory();

    private final XMLStreamReader reader;
    private final Closeable source;
    private final String file;
    private int depth;

    XmlCursor(InputStream content, Closeable source, String file) throws IOException {
        this.source = source;
        this.file = file;
        try {
            reader = FACTORY.createXMLStreamReader(content);
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }

    /** How many elements are open: 0 before the root, and 1 on it. */
    public int depth() {
        return depth;
    }

    /** Moves to the next element at any level within the one that is open at a depth. False at the end of that. */
    public boolean nextWithin(int parent) throws IOException {
        return nextWithin(parent, null);
    }

    /** As {@link #nextWithin(int)}, and adds the text on the way to a builder. */
    public boolean nextWithin(int parent, @Nullable StringBuilder text) throws IOException {
        try {
            while (depth >= parent && reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    depth++;
                    if (depth > SheetLimits.NESTING) {
                        throw new IOException(SheetMessages.get("damage.nesting", SheetLimits.NESTING));
                    }
                    return true;
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    depth--;
                } else if (event == XMLStreamConstants.DTD) {
                    throw new IOException(SheetMessages.get("damage.doctype"));
                } else if (text != null
                        && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                    SheetLimits.checkText((long) text.length() + reader.getTextLength(), file);
                    text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Moves to the next element of a name, at any level within the one that is open at a depth. */
    public boolean find(String name, int parent) throws IOException {
        boolean isFound = nextWithin(parent);
        while (isFound && !name().equals(name)) {
            isFound = nextWithin(parent);
        }
        return isFound;
    }

    /** The name of the element that has just begun. */
    public String name() {
        return reader.getLocalName();
    }

    /** Its first attribute of a name, or ''. */
    public String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Its attribute of a name in a namespace, or ''. */
    public String attribute(String namespace, String name) {
        return requireNonNullElse(reader.getAttributeValue(namespace, name), "");
    }

    /** Its attribute that holds a count or a position. */
    public long count(String name, long otherwise) throws IOException {
        String text = attribute(name);
        return text.isEmpty() ? otherwise : parseCount(text);
    }

    /** A count or a position. */
    public static int parseCount(String text) throws IOException {
        try {
            int count = Integer.parseInt(text.strip());
            if (count >= 0) {
                return count;
            }
        } catch (NumberFormatException e) {
            throw new IOException(SheetMessages.get("damage.value", text), e);
        }
        throw SheetMessages.misplaced(text);
    }

    /** Reads to the end of the element that has just begun, and returns its text. */
    public String text() throws IOException {
        StringBuilder text = new StringBuilder();
        finish(text);
        return text.toString();
    }

    /** Passes over the element that has just begun. */
    public void skip() throws IOException {
        finish(null);
    }

    private void finish(@Nullable StringBuilder text) throws IOException {
        int element = depth;
        boolean hasMore = true;
        while (hasMore) {
            hasMore = nextWithin(element, text);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
