package dev.ampwire.functions.ocmf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Holds any bytes in a string that can be stored as JSON, since a signature covers bytes and a meter need not write
 * UTF-8. A byte that is not UTF-8 becomes the private-use character U+F700 plus its value.
 */
final class ExactText {
    private static final int ESCAPES = 0xF700;

    private ExactText() {}

    static String of(byte[] bytes) {
        StringBuilder text = new StringBuilder(bytes.length);
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer run = CharBuffer.allocate(bytes.length);
        while (in.hasRemaining()) {
            boolean malformed = decoder.reset().decode(in, run.clear(), true).isError();
            for (run.flip(); run.hasRemaining(); ) {
                append(text, run.get());
            }
            if (malformed) {
                text.append(escape(in.get()));
            }
        }
        return text.toString();
    }

    static byte[] bytes(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
        int from = 0;
        for (int i = 0; i < text.length(); i++) {
            if (isEscape(text.charAt(i))) {
                bytes.writeBytes(text.substring(from, i).getBytes(UTF_8));
                bytes.write(text.charAt(i) - ESCAPES);
                from = i + 1;
            }
        }
        bytes.writeBytes(text.substring(from).getBytes(UTF_8));
        return bytes.toByteArray();
    }

    /** For people: shows the bytes that are not UTF-8 as Latin-1. */
    static String readable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.chars().forEach(c -> shown.append((char) (isEscape(c) ? c - ESCAPES : c)));
        return shown.toString();
    }

    static boolean isEscape(int character) {
        return character >= ESCAPES + 0x80 && character <= ESCAPES + 0xFF;
    }

    /** A real character from the range of the escapes is escaped itself, so that it is not read back as one byte. */
    private static void append(StringBuilder text, char character) {
        if (!isEscape(character)) {
            text.append(character);
            return;
        }
        for (byte part : String.valueOf(character).getBytes(UTF_8)) {
            text.append(escape(part));
        }
    }

    private static char escape(byte value) {
        return (char) (ESCAPES + Byte.toUnsignedInt(value));
    }
}
