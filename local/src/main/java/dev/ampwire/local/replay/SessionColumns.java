package dev.ampwire.local.replay;

import dev.ampwire.functions.csv.Cells;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the columns of a file of sessions by their titles, whatever their case, spaces and brackets. */
final class SessionColumns {
    /** What a column holds, with its possible titles and the units that they may end with. */
    enum Role {
        STATION(
                "stationid chargepointid chargeboxid chargingstationid chargerid station chargepoint chargebox chargingstation charger stationname evseid evse plug",
                ""),
        CONNECTOR("evseid evse connectorid connector connectornumber plug port portnumber outlet socket", ""),
        START(
                "start startedat started starttime startdatetime starttimestamp sessionstart begin arrival arrivaltime connectiontime pluggedin startdate",
                "min minutes utc local"),
        END(
                "end endedat ended endtime enddatetime endtimestamp sessionend stop stoppedat stoptime stoptimestamp departure departuretime disconnecttime unplugged enddate stopdate",
                "min minutes utc local"),
        START_DATE("startdate arrivaldate", ""),
        END_DATE("enddate stopdate departuredate", ""),
        ENERGY("energy energydelivered totalenergy delivered consumption charged total", "kwh wh"),
        MAX_POWER("max maxpower peak peakpower pmax", "kw w watts");

        private final String names;
        private final String units;

        Role(String names, String units) {
            this.names = names;
            this.units = units;
        }

        private static Stream<String> words(String list) {
            return Stream.of(list.split(" ", -1)).filter(word -> !word.isEmpty());
        }

        /** The titles with their units, the most telling first. */
        private List<Map.Entry<String, String>> titles() {
            List<Map.Entry<String, String>> titles = new ArrayList<>();
            words(names).forEach(name -> words(units).forEach(unit -> titles.add(Map.entry(name + unit, unit))));
            if (this == ENERGY) {
                titles.addAll(
                        List.of(Map.entry("kwhdelivered", "kwh"), Map.entry("kwh", "kwh"), Map.entry("wh", "wh")));
            }
            // Alone, the other names of an amount could mean money or anything else.
            (switch (this) {
                        case ENERGY -> words(names).filter(name -> name.contains("energy"));
                        case MAX_POWER -> words(names).filter(name -> name.contains("power"));
                        default -> words(names);
                    })
                    .forEach(name -> titles.add(Map.entry(name, "")));
            return titles;
        }
    }

    /** @param unit in lower case; empty if the title has none */
    record Column(int index, String title, String unit) {
        String cell(List<String> cells) {
            return index < cells.size() ? Cells.trim(cells.get(index)) : "";
        }
    }

    private static final Map<Role, String> NEEDED = Map.of(
            Role.STATION, "station", Role.START, "start", Role.END, "end", Role.ENERGY, "energy_kwh or energy_wh");

    private final List<String> letters;
    private final Map<Role, Column> found = new EnumMap<>(Role.class);

    SessionColumns(List<String> header) {
        letters = header.stream()
                .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", ""))
                .toList();
        for (Role role : Role.values()) {
            for (Map.Entry<String, String> title : role.titles()) {
                int index = letters.indexOf(title.getKey());
                if (index >= 0 && found.values().stream().noneMatch(taken -> taken.index() == index)) {
                    found.putIfAbsent(
                            role, new Column(index, Text.clip(Cells.trim(header.get(index)), 100), title.getValue()));
                }
            }
        }
    }

    /** How well the row reads as the header. */
    int fit() {
        return found.size();
    }

    void check() {
        List<String> missing = Stream.of(Role.values())
                .filter(role -> !found.containsKey(role))
                .flatMap(role -> Stream.ofNullable(NEEDED.get(role)))
                .toList();
        if (!missing.isEmpty()) {
            throw new Problem(422, "The header has no column called " + String.join(", and none called ", missing));
        }
        for (Column column : found.values()) {
            if (Collections.frequency(letters, letters.get(column.index())) > 1) {
                throw new Problem(422, "Two columns are called " + column.title() + ". Remove one.");
            }
        }
    }

    Optional<Column> find(Role role) {
        return Optional.ofNullable(found.get(role));
    }

    /** For a column that {@link #check} asks for. */
    Column get(Role role) {
        return find(role).orElseThrow();
    }

    List<String> titles() {
        return found.values().stream().map(Column::title).toList();
    }
}
