package dev.ampwire.functions.ocmf;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An electricity register's OBIS code, A-B:C.D.E*F. The channel B is left out, since meters write 0 or the placeholder b
 * for the same thing.
 *
 * @param quantity C
 * @param processing D, which is 8 for a register that counts up
 * @param tariff E
 * @param period F
 */
record Obis(int quantity, int processing, int tariff, int period) {
    private static final int CURRENT = 255;

    static final Obis IMPORT = new Obis(1, 8, 0, CURRENT);

    /**
     * The quantities of imported energy, best first: those without the cable's loss, and a total before a transaction's
     * own counter. B0 to B3 are in OCMF's table 25; the transparency software also knows 98 and 9E.
     */
    private static final List<Integer> IMPORTS = List.of(0xB1, 0xB3, 0x98, 1, 0xB0, 0xB2, 0x9E);

    private static final String GROUP = "(\\p{XDigit}{2}|\\p{XDigit}|\\d{3})";
    private static final Pattern SEPARATED = Pattern.compile(
            "(?:(0?1)[-.]\\p{XDigit}{1,3}[:.])?" + GROUP + "\\." + GROUP + "\\." + GROUP + "(?:[*.]" + GROUP + ")?");
    private static final Pattern PACKED = Pattern.compile("(01)\\p{XDigit}{2}" + "(\\p{XDigit}{2})".repeat(4));

    static Optional<Obis> parse(String text) {
        Matcher code = (text.contains(".") ? SEPARATED : PACKED).matcher(text);
        if (!code.matches()) {
            return Optional.empty();
        }
        boolean hex = "01".equals(code.group(1));
        return Optional.of(new Obis(
                // Meters write 1-0:98.8.0 in hex among decimal groups.
                number(code.group(2), hex || code.group(2).equals("98")),
                number(code.group(3), hex),
                number(code.group(4), hex),
                code.group(5) == null ? CURRENT : number(code.group(5), hex)));
    }

    boolean isImportRegister() {
        return processing == 8 && IMPORTS.contains(quantity);
    }

    /** Lower is better to bill from. The registers of single tariffs tie, because none of them is the whole. */
    int rank() {
        return 4 * IMPORTS.indexOf(quantity) + (tariff == 0 ? 0 : 2) + (period == CURRENT ? 0 : 1);
    }

    /** Such as {@code 1.8.0}, {@code B1.8.0} or {@code 1.8.0*198}. */
    String normal() {
        return String.format(Locale.ROOT, "%X.%X.%X", quantity, processing, tariff)
                + (period == CURRENT ? "" : "*" + period);
    }

    private static int number(String group, boolean hex) {
        boolean decimal = group.length() == 3 || (!hex && group.chars().allMatch(Character::isDigit));
        return Integer.parseInt(group, decimal ? 10 : 16);
    }
}
