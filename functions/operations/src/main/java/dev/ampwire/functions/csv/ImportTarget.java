package dev.ampwire.functions.csv;

import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.tokens.Token;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationRef;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** What a file's rows become. */
interface ImportTarget {
    /** The name of the schema that has the columns besides the id. */
    String schema();

    /** Titles of the id's column, in lower case and with letters only. The first is used in messages. */
    List<String> idTitles();

    /** Equal for two ids of the same thing. */
    String identity(String id);

    /** Throws a {@link Problem} for what the schema cannot check. */
    void check(String id, ObjectNode fields);

    boolean exists(String id);

    /** Fields that are left out keep their values. */
    void put(String id, ObjectNode fields);

    record OfStations(Stations stations, String tenant) implements ImportTarget {
        @Override
        public String schema() {
            return "StationSettings";
        }

        @Override
        public List<String> idTitles() {
            return List.of(
                    "stationid", "chargepointid", "chargeboxid", "chargingstationid", "identity", "station", "id");
        }

        @Override
        public String identity(String id) {
            return id;
        }

        @Override
        public void check(String id, ObjectNode fields) {
            stations.check(new StationRef(tenant, id), fields);
        }

        @Override
        public boolean exists(String id) {
            return stations.find(new StationRef(tenant, id)).isPresent();
        }

        @Override
        public void put(String id, ObjectNode fields) {
            stations.put(new StationRef(tenant, id), fields);
        }
    }

    record OfTokens(Tokens tokens, String tenant) implements ImportTarget {
        @Override
        public String schema() {
            return "TokenSettings";
        }

        @Override
        public List<String> idTitles() {
            return List.of("idtoken", "idtag", "token", "rfid", "uid", "id");
        }

        @Override
        public String identity(String id) {
            return Token.normal(id);
        }

        @Override
        public void check(String id, ObjectNode fields) {
            Tokens.read(id, fields);
        }

        @Override
        public boolean exists(String id) {
            return tokens.find(tenant, id).isPresent();
        }

        @Override
        public void put(String id, ObjectNode fields) {
            tokens.merge(tenant, id, fields);
        }
    }
}
