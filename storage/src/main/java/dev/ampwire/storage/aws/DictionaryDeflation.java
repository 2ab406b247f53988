package dev.ampwire.storage.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;

/**
 * Zlib with a preset dictionary: the field names and usual strings of the busiest records, and then the item's own
 * key, which its body repeats. The dictionary is part of the stored format, so other words need another edition of it.
 */
final class DictionaryDeflation {
    static final int EDITION = 1;

    private static final byte[] WORDS = words();

    private DictionaryDeflation() {}

    static byte[] deflate(Key key, byte[] plain) {
        Deflater deflater = new Deflater();
        deflater.setDictionary(dictionary(key));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (DeflaterOutputStream deflating = new DeflaterOutputStream(out, deflater)) {
            deflating.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return out.toByteArray();
    }

    static byte[] inflate(Key key, byte[] deflated) {
        Inflater inflater = new Inflater();
        inflater.setInput(deflated);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] buffer = new byte[4096];
        try {
            while (!inflater.finished() && out.size() <= Item.MAX_BODY_BYTES) {
                int length = inflater.inflate(buffer);
                out.write(buffer, 0, length);
                if (inflater.needsDictionary()) {
                    inflater.setDictionary(dictionary(key));
                } else if (length == 0 && !inflater.finished()) {
                    throw new DataFormatException("It ends early");
                }
            }
            return out.toByteArray();
        } catch (DataFormatException | IllegalArgumentException e) {
            throw new IllegalArgumentException("The item's body is damaged", e);
        } finally {
            inflater.end();
        }
    }

    static byte[] dictionary(Key key) {
        byte[] own = (key.partition() + key.sort()).getBytes(UTF_8);
        byte[] all = Arrays.copyOf(WORDS, WORDS.length + own.length);
        System.arraycopy(own, 0, all, WORDS.length, own.length);
        return all;
    }

    /** Line ends are left out, since a checkout can change them. */
    private static byte[] words() {
        String name = "dictionary-" + EDITION + ".txt";
        try (InputStream in = requireNonNull(DictionaryDeflation.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replaceAll("\\R", "").getBytes(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
