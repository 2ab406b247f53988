package dev.ampwire.functions.security;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.commands.Command;
import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.model.StationRef;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A station's move to a higher security profile (A05), as a series of commands.
 *
 * @param id starts the ids of its commands
 * @param step the command that is under way; null once all are done, or one has failed
 * @param tries counts the sendings of that step, from 1
 * @param slots the station's network profiles in order of priority, with the new one first
 */
@Copyable
public record ProfileUpgrade(
        StationRef station,
        String id,
        Request request,
        Instant startedAt,
        @Nullable Step step,
        int tries,
        List<Integer> slots,
        @Nullable String error)
        implements ProfileUpgradeBuilder.With {
    private static final Duration MAY_WAIT = Duration.ofDays(1);
    private static final int MAX_TRIES = 3;
    private static final String PRIORITY = "NetworkConfigurationPriority";

    /** The last three are for OCPP 2.x, where the address is part of a network profile. */
    record Request(
            int securityProfile,
            @Nullable String url,
            @Nullable Integer configurationSlot,
            @Nullable String ocppInterface) {}

    /** OCPP 1.6 takes the first step alone, and 2.x the others in order. */
    enum Step {
        CONFIGURE,
        READ_PRIORITY,
        SET_PROFILE,
        SET_PRIORITY,
        RESET
    }

    record NetworkProfile(
            String ocppVersion,
            String ocppTransport,
            String ocppCsmsUrl,
            int messageTimeout,
            int securityProfile,
            String ocppInterface) {}

    record SlotSetting(int configurationSlot, NetworkProfile connectionData) {}

    Optional<String> commandId() {
        return Optional.ofNullable(step).map(open -> id + "-" + open.name().toLowerCase(Locale.ROOT) + "-" + tries);
    }

    CommandRequest command() {
        String commandId = commandId().orElseThrow();
        return switch (requireNonNull(step)) {
            case CONFIGURE ->
                SettingCalls.changeConfiguration(
                        "SecurityProfile", Integer.toString(request.securityProfile()), commandId, MAY_WAIT);
            case READ_PRIORITY -> SettingCalls.getVariable("OCPPCommCtrlr", PRIORITY, commandId, MAY_WAIT);
            case SET_PROFILE -> {
                String medium = requireNonNullElse(request.ocppInterface(), "Wired0");
                NetworkProfile profile = new NetworkProfile(
                        "OCPP20", "JSON", requireNonNull(request.url()), 30, request.securityProfile(), medium);
                yield CommandRequest.of(
                        "SetNetworkProfile", new SlotSetting(slots.get(0), profile), commandId, MAY_WAIT);
            }
            case SET_PRIORITY -> {
                String order = slots.stream().map(String::valueOf).collect(Collectors.joining(","));
                yield SettingCalls.setVariable("OCPPCommCtrlr", PRIORITY, order, commandId, MAY_WAIT);
            }
            case RESET -> CommandRequest.of("Reset", Map.of("type", "OnIdle"), commandId, MAY_WAIT);
        };
    }

    /** What follows from the end of the open step's command. */
    ProfileUpgrade after(Command ended) {
        Step done = requireNonNull(step);
        boolean last = done == Step.CONFIGURE || done == Step.RESET;
        if (ended.state() == Command.State.UNKNOWN && (last || tries < MAX_TRIES)) {
            // A station that obeys a last step drops the connection, often before its answer is out.
            return last ? at(null, 1, slots) : at(done, tries + 1, slots);
        }
        String status = SettingCalls.status(ended);
        if (!Set.of("Accepted", "RebootRequired", "Scheduled").contains(status)) {
            return failed(ended.name() + " ended as "
                    + (status.isEmpty() ? ended.state().word() : status));
        }
        return switch (done) {
            case READ_PRIORITY -> choosingSlots(SettingCalls.value(ended));
            case SET_PROFILE -> at(Step.SET_PRIORITY, 1, slots);
            case SET_PRIORITY -> at(Step.RESET, 1, slots);
            case CONFIGURE, RESET -> at(null, 1, slots);
        };
    }

    ProfileUpgrade failed(String cause) {
        return withStep(null).withError(cause);
    }

    /** The profiles in use stay behind the new one, so that the station can fall back. */
    private ProfileUpgrade choosingSlots(String priority) {
        List<Integer> inUse = Pattern.compile("[0-9]{1,6}")
                .matcher(priority)
                .results()
                .map(slot -> Integer.valueOf(slot.group()))
                .toList();
        int free = IntStream.iterate(1, slot -> slot + 1)
                .filter(slot -> !inUse.contains(slot))
                .findFirst()
                .orElseThrow();
        Integer chosen = requireNonNullElse(request.configurationSlot(), free);
        List<Integer> order =
                Stream.concat(Stream.of(chosen), inUse.stream()).distinct().toList();
        return order.size() < 2
                ? failed("The station would have no network profile to fall back on")
                : at(Step.SET_PROFILE, 1, order);
    }

    private ProfileUpgrade at(@Nullable Step next, int sendings, List<Integer> order) {
        return withStep(next).withTries(sendings).withSlots(order).withError(null);
    }
}
