package dev.ampwire.functions.csv;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.operations.testing.AreasUpToOperations;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.EmbeddedApi;
import dev.ampwire.functions.testing.EmbeddedSite;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tokens from CSV, as spreadsheets save it. */
class CsvImportTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToOperations.catalogue());

    private final EmbeddedApi api = site.api();

    record Saved(String how, Charset charset, String text) {
        @Override
        public String toString() {
            return how;
        }
    }

    static List<Saved> files() {
        String plain = "idToken,label,maxSessions,expiresAt\n%s,Zoë,2,2031-03-25\n";
        return List.of(
                new Saved("plain", UTF_8, plain),
                new Saved("UTF-8 with a mark", UTF_8, "\uFEFF" + plain.replace("\n", "\r\n")),
                new Saved("Unicode text", StandardCharsets.UTF_16LE, "\uFEFF" + plain.replace(',', '\t')),
                new Saved("a number in scientific format", UTF_8, plain.replace(",2,", ",2.00E+00,")),
                new Saved("UTF-16 without a mark", StandardCharsets.UTF_16BE, plain),
                new Saved(
                        "German Excel",
                        Charset.forName("windows-1252"),
                        "sep=;\r\nID Token;Label;Max Sessions;Expires At\r\n%s;Zoë;2,0;25.03.2031\r\n"),
                new Saved(
                        "titles, blanks and notes",
                        UTF_8,
                        "Fleet cards, March\r\r,,,,,\r,ID,RFID,LABEL,max_sessions,Expiry,Notes\r\r,1,\"=\"\"%s\"\"\", Zoë\u00A0,2,3/25/2031,x\r,,,,,\r"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void readsTheSameTokenHoweverItWasSaved(Saved file) {
        String id = "00" + files().indexOf(file);
        assertHas(
                send("tokens", file.text().formatted(id).getBytes(file.charset()))
                        .ok(),
                "{rows: 1, created: 1, errors: []}");
        assertHas(api.get("/tokens/" + id), "{label: 'Zoë', maxSessions: 2, expiresAt: '2031-03-26T00:00:00Z'}");
    }

    @Test
    void aColumnThatIsLeftOutDoesNotUnblockAToken() {
        String id = "BLOCKED";
        api.put("/tokens/" + id, "{status: 'Blocked'}");
        send(
                        "tokens?dateOrder=dmy&timeZone=Europe/Paris",
                        "id,status,expires\n%s,,01/02/2031 6:30 PM"
                                .formatted(id)
                                .getBytes(UTF_8))
                .ok();
        assertHas(api.get("/tokens/" + id), "{status: 'Blocked', expiresAt: '2031-02-01T17:30:00Z'}");
    }

    @Test
    void namesEachBadRowAndWritesNothing() {
        String good = "GOOD";
        byte[] file = """
            id,status,expires
            %s,blocked
            1.2E+14
            B,Lost

            C,,01/02/2031
            %1$s,Accepted
            D,,,extra
            #N/A
            Total
            12E14
            """.formatted(good).getBytes(UTF_8);

        assertHas(
                send("tokens?dryRun=true", file).ok(),
                "{created: 2, errors: [{row: 3, field: 'id'}, {row: 4, field: 'status'}, {row: 6, field: 'expiresAt'}, {row: 7, field: 'id'}, {row: 8, field: 'column 4'}, {row: 9}, {row: 10}]}");
        send("tokens", file).refused(422, "row 3, id", "1.2E+14", "dateOrder", "row 2 too");
        api.call("GET", "/tokens/" + good, null).refused(404);
    }

    @Test
    void refusesAFileThatItCannotReadAndSaysWhy() {
        Map.of(
                        "",
                        "no header row",
                        "PK\3\4",
                        "workbook",
                        "id,label\nA,\"open\nB,x\n",
                        "quote",
                        "id,label,Label\nA,b,c",
                        "Two columns",
                        "id\nCl\u00e9",
                        "code page")
                .forEach((text, words) ->
                        send("tokens", text.getBytes(ISO_8859_1)).refused(422, words));
        send("tokens", "id\nCl\uFFFD".getBytes(UTF_8)).refused(422, "application/octet-stream");
        send("tokens", ("id\n" + "A\n".repeat(10_001)).getBytes(UTF_8)).refused(413, "10000 rows");
    }

    private ApiClient.Reply send(String what, byte[] file) {
        return api.send("POST", "/imports/" + what, "application/octet-stream", file);
    }
}
