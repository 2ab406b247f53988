package dev.ampwire.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URLEncoder;
import java.util.HexFormat;

/** The escaping that lets users' text be one level of a topic, or one part of a key or a URL. */
public final class Percent {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Percent() {}

    /** Escapes {@code % / + #} and all that is not printable ASCII. */
    public static String encode(String text) {
        if (isPlain(text)) {
            return text;
        }
        StringBuilder out = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (isPlain(b)) {
                out.append((char) b);
            } else {
                out.append('%').append(HEX.toHexDigits(b));
            }
        }
        return out.toString();
    }

    /** Escapes all but ASCII letters, digits and {@code . - * _}. A space is {@code %20}, since a path keeps a plus sign. */
    public static String encodeForUrl(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** Undoes any percent-encoding. A plus sign stays one, and so does a percent sign that starts no escape. */
    public static String decode(String text) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        byte[] in = text.getBytes(UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
        int at = 0;
        while (at < in.length) {
            if (in[at] == '%'
                    && at + 2 < in.length
                    && HexFormat.isHexDigit(in[at + 1])
                    && HexFormat.isHexDigit(in[at + 2])) {
                out.write(HexFormat.fromHexDigit(in[at + 1]) * 16 + HexFormat.fromHexDigit(in[at + 2]));
                at += 3;
            } else {
                out.write(in[at++]);
            }
        }
        return out.toString(UTF_8);
    }

    private static boolean isPlain(int c) {
        return c >= ' ' && c <= '~' && c != '%' && c != '/' && c != '+' && c != '#';
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isPlain(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
