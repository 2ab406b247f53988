package dev.ampwire.functions.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.model.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class PricerTest {
    private static final String KWH = price("ENERGY", "0.25", "10", 1);
    private static final String START_FEE = price("FLAT", "0.5", "20", 1);
    private static final String WEEKDAYS = "'day_of_week':['MONDAY','TUESDAY','WEDNESDAY','THURSDAY','FRIDAY']";
    private static final String RESERVED = "'reservation':'RESERVATION'";
    private static final String EXPIRED = "'reservation':'RESERVATION_EXPIRES'";

    /** The figures of the worked examples in OCPI 2.2.1's Tariffs module. */
    static Stream<Arguments> workedPrices() {
        String usual = when("", START_FEE, KWH);
        Tariff capped = tariff("'max_price':{'excl_vat':10,'incl_vat':11},", usual);
        Tariff complex = tariff(
                "",
                when("", price("FLAT", "2.5", "15", 1)),
                when("'max_current':32", price("TIME", "1", "20", 900)),
                when("'min_current':32," + WEEKDAYS, price("TIME", "2", "20", 600)),
                when("'min_current':32,'day_of_week':['SATURDAY','SUNDAY']", price("TIME", "1.25", "20", 600)),
                when("'start_time':'09:00','end_time':'18:00'," + WEEKDAYS, price("PARKING_TIME", "5", "10", 300)),
                when(
                        "'start_time':'10:00','end_time':'17:00','day_of_week':['SATURDAY']",
                        price("PARKING_TIME", "6", "10", 300)));
        String parking = price("PARKING_TIME", "1", null, 900);
        Tariff stepped = tariff(
                "",
                when("'start_time':'00:00','end_time':'17:00'", price("TIME", "1.2", null, 1800), parking),
                when("'start_time':'17:00','end_time':'20:00'", price("TIME", "2.4", null, 900), parking),
                when("'start_time':'20:00','end_time':'00:00'", price("TIME", "2.4", null, 900)));
        Tariff expiryFee = tariff(
                "", when(EXPIRED, price("FLAT", "4", "20", 1)), when(RESERVED, price("TIME", "2", "20", 600)), usual);
        Tariff expiryTime = tariff(
                "", when(EXPIRED, price("TIME", "6", "20", 600)), when(RESERVED, price("TIME", "3", "20", 600)), usual);
        return Stream.of(
                Arguments.of(tariff("", when("", KWH)), "'energyWh':20000", "5", "5.5"),
                Arguments.of(tariff("", usual), "'energyWh':20000", "5.5", "6.1"),
                Arguments.of(
                        tariff("'min_price':{'excl_vat':0.5,'incl_vat':0.55},", when("", KWH)),
                        "'energyWh':1000",
                        "0.5",
                        "0.55"),
                Arguments.of(
                        tariff("", when("", START_FEE, KWH, price("PARKING_TIME", "2", "20", 900))),
                        "'energyWh':20000,'parkedSeconds':2400",
                        "7",
                        "7.9"),
                Arguments.of(capped, "'energyWh':50000", "10", "11"),
                Arguments.of(capped, "'energyWh':30000", "8", "8.85"),
                Arguments.of(tariff("", when("", price("TIME", "2", "10", 60))), "'chargingSeconds':9000", "5", "5.5"),
                Arguments.of(
                        tariff("", when("", price("TIME", "3", "10", 60), price("PARKING_TIME", "5", "20", 300))),
                        "'chargingSeconds':9000,'parkedSeconds':2520",
                        "11.25",
                        "12.75"),
                Arguments.of(
                        complex,
                        "'startedAt':'2026-01-05T09:30:00Z','chargingSeconds':9900,'currentA':16,'parkedSeconds':2520",
                        "9",
                        "10.3"),
                Arguments.of(
                        complex,
                        "'startedAt':'2026-01-10T13:30:00Z','chargingSeconds':6840,'currentA':43,'parkedSeconds':4260",
                        "12.375",
                        "13.975"),
                Arguments.of(
                        stepped,
                        "'startedAt':'2026-01-05T16:55:00Z','chargingSeconds':600,'parkedSeconds':120",
                        "0.55",
                        "0.55"),
                Arguments.of(stepped, "'startedAt':'2026-01-05T16:35:00Z','chargingSeconds':2100", "1.3", "1.3"),
                Arguments.of(
                        stepped,
                        "'startedAt':'2026-01-05T19:40:00Z','chargingSeconds':720,'parkedSeconds':1200",
                        "0.73",
                        "0.73"),
                Arguments.of(
                        tariff("", when(RESERVED, price("TIME", "5", "20", 60)), usual),
                        "'reservedSeconds':900,'energyWh':20000",
                        "6.75",
                        "7.6"),
                Arguments.of(
                        tariff("", when(RESERVED, price("FLAT", "2", "20", 1), price("TIME", "5", "20", 300)), usual),
                        "'reservedSeconds':780,'energyWh':20000",
                        "8.75",
                        "10"),
                Arguments.of(expiryFee, "'reservedSeconds':1320,'energyWh':20000", "6.5", "7.3"),
                Arguments.of(expiryFee, "'reservedSeconds':3600,'reservationExpired':true", "6", "7.2"),
                Arguments.of(expiryTime, "'reservedSeconds':1320,'energyWh':20000", "7", "7.9"),
                Arguments.of(expiryTime, "'reservedSeconds':5400,'reservationExpired':true", "9", "10.8"));
    }

    static Stream<Arguments> edges() {
        String day = when("", price("ENERGY", "1", null, 1));
        String free = price("ENERGY", "0", null, 1);
        Tariff smallHours = tariff("", when("'start_time':'02:30','end_time':'04:00'", price("TIME", "1", null, 1)));
        String amsterdam = "'timeZone':'Europe/Amsterdam','chargingSeconds':28800,'startedAt':";
        return Stream.of(
                Arguments.of(
                        tariff("", when("'start_time':'22:00','end_time':'06:00'", free), day),
                        amsterdam + "'2026-01-05T20:00:00Z','energyWh':8000",
                        "1",
                        "1"),
                // The clock skips 02:00 to 03:00 in March, and shows it twice in October.
                Arguments.of(smallHours, amsterdam + "'2026-03-28T22:00:00Z'", "1", "1"),
                Arguments.of(smallHours, amsterdam + "'2026-10-24T22:00:00Z'", "2", "2"),
                Arguments.of(
                        tariff("", when("'start_date':'2026-01-06','end_date':'2026-01-07'", free), day),
                        amsterdam + "'2026-01-05T20:00:00Z','energyWh':8000",
                        "3",
                        "3"),
                Arguments.of(
                        tariff("", when("'max_kwh':5", free), day),
                        "'energyWh':7001,'chargingSeconds':777",
                        "2.001",
                        "2.001"),
                Arguments.of(
                        tariff("", when("'max_duration':1800", free), day),
                        "'energyWh':9000,'chargingSeconds':2700,'reservedSeconds':900",
                        "3",
                        "3"),
                Arguments.of(
                        tariff("", when("'max_power':11", free), day),
                        "'energyWh':11000,'chargingSeconds':3600",
                        "11",
                        "11"),
                Arguments.of(tariff("'min_price':{'excl_vat':2},", when("", KWH)), "'energyWh':0", "2", "2.2"));
    }

    @ParameterizedTest
    @MethodSource({"workedPrices", "edges"})
    void prices(Tariff tariff, String charge, BigDecimal exclVat, BigDecimal inclVat) {
        assertThat(quote(tariff, charge).total()).isEqualTo(new Price(exclVat, inclVat));
    }

    @Test
    void roundsToCoinsOnlyAtTheEnd() {
        Breakdown price =
                quote(tariff("", when("", START_FEE, price("ENERGY", "0.25", "10", 100))), "'energyWh':20450");
        assertThat(price.total()).isEqualTo(new Price(new BigDecimal("5.625"), new BigDecimal("6.2375")));
        assertThat(price.payable()).isEqualTo(new Price(new BigDecimal("5.63"), new BigDecimal("6.24")));
    }

    @Test
    void refusesATariffThatCannotMeanWhatItSays() {
        assertThatThrownBy(() -> tariff("", when("'min_kwh':9,'max_kwh':5", KWH)))
                .hasMessageContaining("elements.0.restrictions.max_kwh");
        assertThatThrownBy(() -> tariff("", when("'max_kw':5", KWH))).hasMessageContaining("max_kw");
        assertThatThrownBy(() -> tariff("", when("", KWH, KWH))).hasMessageContaining("two prices of one type");
    }

    @Test
    void theLinesSumToTheTotalAndThePeriodsToTheUsage() {
        forRandomCharges((tariff, stretches) -> {
            Breakdown price = price(tariff, stretches);
            assertThat(sum(price.lines(), line -> line.cost().exclVat()))
                    .isEqualByComparingTo(price.total().exclVat());
            assertThat(sum(price.lines(), line -> line.cost().inclVat()))
                    .isEqualByComparingTo(price.total().inclVat());
            assertThat(sum(price.periods(), Breakdown.Interval::energyWh))
                    .isEqualByComparingTo(sum(stretches, Usage.Stretch::energyWh));
            assertThat(price.total().exclVat()).isBetween(BigDecimal.ONE, BigDecimal.valueOf(150));
            assertThat(price.lines()).allMatch(line -> line.billed().compareTo(line.used()) >= 0);
            assertThat(price.credited().total().plus(price.total())).isEqualTo(Price.ZERO);
        });
    }

    @Test
    void splittingAPeriodChangesNoPrice() {
        Random cuts = new Random(2);
        forRandomCharges((tariff, stretches) -> assertThat(price(
                        tariff,
                        stretches.stream().flatMap(whole -> split(whole, cuts)).toList()))
                .isEqualTo(price(tariff, stretches)));
    }

    private static Stream<Usage.Stretch> split(Usage.Stretch whole, Random random) {
        long seconds = Duration.between(whole.from(), whole.to()).toSeconds();
        long cut = random.nextLong(1, seconds);
        Instant at = whole.from().plusSeconds(cut);
        BigDecimal first = whole.energyWh()
                .multiply(BigDecimal.valueOf(cut))
                .divide(BigDecimal.valueOf(seconds), MathContext.UNLIMITED);
        return Stream.of(
                Usage.Stretch.of(whole.from(), at, whole.phase(), first, 230),
                Usage.Stretch.of(at, whole.to(), whole.phase(), whole.energyWh().subtract(first), 230));
    }

    private static void forRandomCharges(BiConsumer<Tariff, List<Usage.Stretch>> property) {
        Random random = new Random(1);
        for (int run = 0; run < 500; run++) {
            Instant from = Instant.parse(random.nextBoolean() ? "2026-03-28T12:00:00Z" : "2026-10-24T12:00:00Z")
                    .plusSeconds(random.nextInt(86_400));
            List<Usage.Stretch> stretches = new ArrayList<>();
            for (int left = random.nextInt(1, 6); left > 0; left--) {
                int seconds = random.nextInt(2, 20_000);
                Usage.Phase phase = List.of(Usage.Phase.CHARGING, Usage.Phase.PAUSED, Usage.Phase.PARKED)
                        .get(random.nextInt(3));
                BigDecimal energy =
                        BigDecimal.valueOf(phase == Usage.Phase.CHARGING ? seconds * random.nextLong(700) : 0, 2);
                stretches.add(Usage.Stretch.of(from, from.plusSeconds(seconds), phase, energy, 230));
                from = from.plusSeconds(seconds);
            }
            property.accept(
                    tariff(
                            "'min_price':{'excl_vat':1},'max_price':{'excl_vat':150,'incl_vat':170},",
                            Stream.generate(() -> randomElement(random))
                                    .limit(8)
                                    .toArray(String[]::new)),
                    stretches);
        }
    }

    private static String randomElement(Random random) {
        List<String> restrictions = List.of(
                "",
                "'start_time':'%02d:30','end_time':'%02d:15'".formatted(random.nextInt(24), random.nextInt(24)),
                "'day_of_week':['SUNDAY']",
                "'min_kwh':" + random.nextInt(40),
                "'max_kwh':" + random.nextInt(40),
                "'min_power':" + random.nextInt(22),
                "'max_current':" + random.nextInt(96),
                "'max_duration':" + random.nextInt(30_000));
        return when(
                restrictions.get(random.nextInt(restrictions.size())),
                price(
                        List.of("ENERGY", "FLAT", "TIME", "PARKING_TIME").get(random.nextInt(4)),
                        BigDecimal.valueOf(random.nextInt(9999), 3).toString(),
                        "21",
                        random.nextInt(900)));
    }

    private static <T> BigDecimal sum(List<T> items, Function<T, BigDecimal> amount) {
        return items.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Breakdown price(Tariff tariff, List<Usage.Stretch> stretches) {
        return Pricer.price(tariff, new Usage(ZoneId.of("Europe/Amsterdam"), stretches))
                .orElseThrow();
    }

    private static Breakdown quote(Tariff tariff, String charge) {
        return Json.read(json("{" + charge + "}"), QuoteRequest.class).priced(tariff, Instant.EPOCH);
    }

    private static String price(String type, String price, String vat, int step) {
        return "{'type':'%s','price':%s,'vat':%s,'step_size':%d}".formatted(type, price, vat, step);
    }

    private static String when(String restrictions, String... prices) {
        return "{'restrictions':{%s},'price_components':[%s]}".formatted(restrictions, String.join(",", prices));
    }

    private static Tariff tariff(String fields, String... elements) {
        return Tariffs.read(
                "T",
                json("{" + fields + "'currency':'EUR','elements':[" + String.join(",", elements) + "]}"),
                Instant.EPOCH);
    }

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }
}
