package org.lindstedt.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The last entry of a series file: the CRC-32 of the entries before it. It shows that the file is as it was written,
 * which spares computing the series again to check it. It guards against accident, not forgery.
 */
final class Checksum extends Writer {
    static final String ENTRY = "checksum";

    private static final Pattern END = Pattern.compile("\"" + ENTRY + "\": \"([0-9a-f]{8})\"\\s*}\\s*");

    private final Writer out;
    private final CRC32 crc = new CRC32();

    /** Passes text on, and sums it. */
    Checksum(Writer out) {
        this.out = out;
    }

    /** Whether the text ends in the checksum of all before it. */
    static boolean holds(String text) {
        int start = text.lastIndexOf("\"" + ENTRY + "\"");
        Matcher end = END.matcher(text).region(Math.max(0, start), text.length());
        if (!end.matches()) {
            return false;
        }
        Checksum sum = new Checksum(Writer.nullWriter());
        sum.add(text.substring(0, Math.max(0, text.lastIndexOf(',', start))));
        return sum.value().equals(end.group(1));
    }

    String value() {
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    /** No piece may end between two surrogates, which are one character of UTF-8. */
    private void add(String piece) {
        crc.update(piece.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void write(String text, int from, int length) throws IOException {
        add(text.substring(from, from + length));
        out.write(text, from, length);
    }

    @Override
    public void write(char[] chars, int from, int length) throws IOException {
        write(new String(chars, from, length));
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
