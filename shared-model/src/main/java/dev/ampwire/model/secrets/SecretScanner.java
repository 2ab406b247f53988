package dev.ampwire.model.secrets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ampwire.model.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * Finds the secrets in a payload in one pass, without parsing it. So it can mask them in JSON that is broken or cut off,
 * and leave every other byte as it was sent, for the functions to repair or refuse.
 */
public final class SecretScanner {
    private static final String QUOTED_MASK = '"' + Secrets.MASK + '"';
    private static final String PUNCTUATION = "{}[],:";
    private static final Set<String> NO_SECRETS = Set.of("", "null", "true", "false");

    /** A character for each byte. */
    private final String text;

    private final Deque<Scope> open = new ArrayDeque<>();

    /** The values in the open objects. A setting's name can come after them. */
    private final List<Token> values = new ArrayList<>();

    private final SortedMap<Token, String> replacements = new TreeMap<>(Comparator.comparingInt(Token::start));

    private record Token(int start, int end) {}

    /** An object that has not been closed yet. */
    private static final class Scope {
        final int firstValue;
        final @Nullable Scope parent;
        String field = "";
        boolean fieldIsSecret;
        boolean isSecretSetting;
        boolean isVpn;

        @Nullable
        Token key;

        Scope(int firstValue, @Nullable Scope parent) {
            this.firstValue = firstValue;
            this.parent = parent;
        }
    }

    private SecretScanner(byte[] payload) {
        text = new String(payload, ISO_8859_1);
        open.push(new Scope(0, null));
        for (int at = 0; at < text.length(); ) {
            at = step(at);
        }
        while (!open.isEmpty()) {
            close(open.pop());
        }
    }

    public static byte[] masked(byte[] payload) {
        SecretScanner scanner = new SecretScanner(payload);
        if (scanner.replacements.isEmpty()) {
            return payload;
        }
        StringBuilder out = new StringBuilder();
        int at = 0;
        for (Map.Entry<Token, String> replacement : scanner.replacements.entrySet()) {
            out.append(scanner.text, at, replacement.getKey().start()).append(replacement.getValue());
            at = replacement.getKey().end();
        }
        return out.append(scanner.text, at, payload.length).toString().getBytes(ISO_8859_1);
    }

    /** The strings that are secret as a whole. */
    public static List<String> secretsIn(byte[] payload) {
        return new SecretScanner(payload)
                .replacements.entrySet().stream()
                        .filter(replacement -> replacement.getValue().equals(QUOTED_MASK))
                        .map(Map.Entry::getKey)
                        .map(token -> Arrays.copyOfRange(payload, token.start(), token.end()))
                        .flatMap(token -> string(token).stream())
                        .toList();
    }

    /** Reads what starts here, and returns where it ends. */
    private int step(int at) {
        char c = text.charAt(at);
        if (c == '{') {
            open.push(new Scope(values.size(), open.element()));
        } else if (c == '}' && open.size() > 1) {
            close(open.pop());
        } else if (!isSeparator(c)) {
            Token token = new Token(at, isQuote(c) ? endOfString(at) : endOfWord(at));
            if (isBeforeColon(token)) {
                name(open.element(), content(token));
            } else {
                value(open.element(), token);
            }
            return token.end();
        }
        return at + 1;
    }

    private static void name(Scope scope, String name) {
        scope.field = name.toLowerCase(Locale.ROOT);
        scope.fieldIsSecret = (scope.parent != null && scope.parent.fieldIsSecret)
                || Secrets.NAME.matcher(name).find();
        scope.isVpn |= scope.field.equals("server");
    }

    private void value(Scope scope, Token token) {
        String content = content(token);
        if (NO_SECRETS.contains(content)) {
            return;
        }
        maskUrls(token);
        Scope parent = scope.parent;
        if (scope.fieldIsSecret) {
            hide(token);
        } else if (Secrets.VALUE_FIELDS.contains(scope.field)) {
            values.add(token);
        } else if (scope.field.equals("key")) {
            scope.key = token;
            scope.isSecretSetting |= Secrets.isSecretSetting(content);
        } else if (scope.field.equals("name") && parent != null && parent.field.equals("variable")) {
            parent.isSecretSetting |= Secrets.isSecretSetting(content);
        }
    }

    private void close(Scope scope) {
        if (scope.isSecretSetting) {
            List<Token> own = values.subList(scope.firstValue, values.size());
            own.forEach(this::hide);
            own.clear();
        }
        if (scope.isVpn && scope.key != null) {
            hide(scope.key);
        }
    }

    private void hide(Token token) {
        replacements.put(token, QUOTED_MASK);
    }

    /** A string can escape its slashes, and a mask must not end in the middle of an escaped quote. */
    private void maskUrls(Token token) {
        String plain = text.substring(token.start(), token.end()).replace("\\/", "/");
        if (plain.contains("://")) {
            int last = plain.length() - 1;
            String inner = plain.substring(1, last).replace("\\\"", "\\u0022");
            String masked = Secrets.maskUrls(inner);
            if (!masked.equals(inner)) {
                replacements.put(token, plain.charAt(0) + masked + plain.charAt(last));
            }
        }
    }

    private String content(Token token) {
        boolean quoted = isQuote(text.charAt(token.start())) && token.end() - token.start() > 1;
        return quoted ? text.substring(token.start() + 1, token.end() - 1) : text.substring(token.start(), token.end());
    }

    private int endOfString(int start) {
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(start)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, text.length());
    }

    private int endOfWord(int start) {
        int at = start;
        while (at < text.length() && !isSeparator(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private boolean isBeforeColon(Token token) {
        int at = token.end();
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return text.startsWith(":", at);
    }

    private static Optional<String> string(byte[] token) {
        try {
            return Json.parse(token).stringValueOpt();
        } catch (JacksonException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static boolean isSeparator(char c) {
        return c <= ' ' || PUNCTUATION.indexOf(c) >= 0;
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
