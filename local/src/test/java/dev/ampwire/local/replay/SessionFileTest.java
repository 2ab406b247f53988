package dev.ampwire.local.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.simulator.plan.RecordedSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionFileTest {
    private static final Instant TEN = Instant.parse("2024-05-13T10:00:00Z");
    private static final String HOUR = "2024-05-13T10:00Z,2024-05-13T11:00Z";

    @TempDir
    Path folder;

    private SessionFile read(String text) throws IOException {
        return SessionFile.read(
                Files.writeString(folder.resolve("sessions.csv"), text),
                new SessionFile.Options(
                        "", ZoneId.of("Europe/Zurich"), null, TEN, null, Instant.parse("2025-01-01T00:00:00Z")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "station,start,end,energy_kwh\nA," + HOUR + ",4.216",
                "station,arrival_min,departure_min,energy_kwh\nA,0,60,4.216",
                "plug,arrival,departure,energy_wh\nA,2024-05-13T12:00,2024-05-13T13:00,4216",
                "Report\n\nCharger;Start (UTC);End (UTC);Energy (kWh)\nA;13.05.2024 10:00;13.05.2024 11:00;4,216",
                "station,start date,start time,end date,end time,kWh\nA,5/13/2024,12:00 PM,5/13/2024,1:00 PM,4.216",
                "station,start,end,energy\nA," + HOUR + ",4 216 Wh",
                "id,stationId,evseId,connectorId,startedAt,endedAt,meterStartWh,energyWh\nx,A,1,2," + HOUR + ",9,4216"
            })
    void readsTheSameSessionInManyForms(String text) throws IOException {
        assertThat(read(text).sessions())
                .containsExactly(new RecordedSession("A", 1, TEN, TEN.plusSeconds(3600), 4216, null));
    }

    @Test
    void takesTheMeasuredMaximumAndSaysWhatItAssumed() throws IOException {
        SessionFile file = read(
                "station,start,end,energy_kwh,requested_max_w,max_kw\nA,2024-05-13 12:00,2024-05-13 13:00,1.0006,9,6.6");

        assertThat(file.sessions())
                .containsExactly(new RecordedSession("A", 1, TEN, TEN.plusSeconds(3600), 1001, 6600));
        assertThat(String.join(" ", file.notes())).contains("max_kw", "Europe/Zurich", "rounded");
    }

    @Test
    void otherCellsTellAThousandsSeparatorFromADecimalMark() throws IOException {
        assertThat(read("station,start,end,wh\nA," + HOUR + ",\"9,632\"\nB," + HOUR + ",\"1,200.0\"")
                        .sessions())
                .extracting(RecordedSession::energyWh)
                .containsExactly(9632L, 1200L);
    }

    @Test
    void connectorsChargeSideBySide() throws IOException {
        assertThat(read("station,connector,start,end,kwh\nA,right," + HOUR + ",2\nA,left," + HOUR + ",1\nB,7," + HOUR
                                + ",3")
                        .sessions())
                .extracting(session -> session.evseId() + ":" + session.energyWh())
                .containsExactly("1:1000", "2:2000", "7:3000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,2024-05-13T10:30Z,2024-05-13T12:00Z,1 | start: is before the end of line 3",
                "B,2024-05-13T10:30Z,2024-05-13T10:30Z,1 | end: must be after the start",
                "B,2024-05-13,2024-05-14,1               | start: '2024-05-13' has no time of day",
                "B,01/02/2024 10:00,01/02/2024 11:00,1   | start: '01/02/2024 10:00' can be read in two ways. Give --date-order",
                "B,2024-05-13T10:30Z,2025-05-01T10:00Z,1 | end: is in the future",
                "B,45425.5,45425.6,1                     | start: is a number",
                "B," + HOUR + ",-1                       | energy_wh: '-1' is negative",
                "B," + HOUR + ",9.632                    | energy_wh: '9.632' can be read in two ways",
                "B," + HOUR + ",9 kWh                    | energy_wh: '9 kWh' is not in the column's unit",
                "B," + HOUR + ",4216000                  | energy_wh: must be less than 1,000 kWh",
                "B," + HOUR + ",                         | energy_wh: is empty",
                "B," + HOUR + ",4,2                      | 5: has no title",
                "Total," + HOUR + ",4                    | station: looks like a total",
                "1.2E+14," + HOUR + ",4                  | station: a spreadsheet has turned it into a number"
            })
    void namesTheLineTheColumnAndTheCause(String row, String error) {
        assertThatThrownBy(() -> read("sep=,\nstation,start,end,energy_wh\nA," + HOUR + ",1\n\n" + row))
                .hasMessageContaining("line 5, column " + error);
    }

    @Test
    void saysWhichColumnIsMissing() {
        assertThatThrownBy(() -> read("station,start,end,cost\nA," + HOUR + ",1"))
                .hasMessageContaining("no column called energy_kwh or energy_wh");
    }
}
