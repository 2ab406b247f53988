package dev.ampwire.acceptance;

import static dev.ampwire.acceptance.harness.Site.unique;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Stations and tokens from CSV, as spreadsheets save it. */
class ImportTest {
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

    @Scenario(each = "files")
    void readsTheSameTokenHoweverItWasSaved(Site site, Saved file) {
        String id = unique("00");
        assertHas(
                send(site, "tokens", file.text().formatted(id).getBytes(file.charset()))
                        .ok(),
                "{rows: 1, created: 1, errors: []}");
        assertHas(site.api().get("/tokens/" + id), "{label: 'Zoë', maxSessions: 2, expiresAt: '2031-03-26T00:00:00Z'}");
    }

    @Scenario
    void anImportedStationConnectsAndADryRunWritesNothing(Site site) {
        Charger charger = site.register(unique("CP"), Protocol.OCPP_16);
        site.api().delete(charger.path(""));
        byte[] file = "Charge Point ID,Password,Test,Colour\n%s,%s,YES,red\n"
                .formatted(charger.id(), Charger.PASSWORD)
                .getBytes(UTF_8);

        Api.Reply dry = send(site, "stations?dryRun=true", file);
        assertHas(
                dry.ok(),
                "{dryRun: true, created: 1, ignoredColumns: ['Colour'], preview: [{row: 2, fields: {test: true}}]}");
        assertThat(dry.text()).doesNotContain(Charger.PASSWORD);
        site.api().call("GET", charger.path(""), null).refused(404);

        assertHas(send(site, "stations", file).ok(), "{created: 1, updated: 0}");
        assertHas(send(site, "stations", file).ok(), "{created: 0, updated: 1}");
        assertHas(charger.connect().boot(), "{status: 'Accepted'}");
    }

    @Scenario
    void aColumnThatIsLeftOutDoesNotUnblockAToken(Site site) {
        String id = unique("TAG");
        site.api().put("/tokens/" + id, "{status: 'Blocked'}");
        send(
                        site,
                        "tokens?dateOrder=dmy&timeZone=Europe/Paris",
                        "id,status,expires\n%s,,01/02/2031 6:30 PM"
                                .formatted(id)
                                .getBytes(UTF_8))
                .ok();
        assertHas(site.api().get("/tokens/" + id), "{status: 'Blocked', expiresAt: '2031-02-01T17:30:00Z'}");
    }

    @Scenario
    void namesEachBadRowAndWritesNothing(Site site) {
        String good = unique("TAG");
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
                send(site, "tokens?dryRun=true", file).ok(),
                "{created: 2, errors: [{row: 3, field: 'id'}, {row: 4, field: 'status'}, {row: 6, field: 'expiresAt'}, {row: 7, field: 'id'}, {row: 8, field: 'column 4'}, {row: 9}, {row: 10}]}");
        send(site, "tokens", file).refused(422, "row 3, id", "1.2E+14", "dateOrder", "row 2 too");
        site.api().call("GET", "/tokens/" + good, null).refused(404);
    }

    @Scenario
    void refusesAFileThatItCannotReadAndSaysWhy(Site site) {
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
                        send(site, "tokens", text.getBytes(ISO_8859_1)).refused(422, words));
        send(site, "tokens", "id\nCl\uFFFD".getBytes(UTF_8)).refused(422, "application/octet-stream");
        send(site, "tokens", ("id\n" + "A\n".repeat(10_001)).getBytes(UTF_8)).refused(413, "10000 rows");
    }

    private static Api.Reply send(Site site, String what, byte[] file) {
        return site.api().send("POST", "/imports/" + what, "application/octet-stream", file);
    }
}
