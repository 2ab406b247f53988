import { Anchor, Group, Stack } from "@mantine/core";
import type { Schemas } from "../api/client";
import { CommandButton } from "../commands/CommandButton";
import { sendOrThrow } from "../commands/send";
import { ActionButton, inRow } from "../parts/ActionButton";
import { joined, moment, power } from "../parts/format";
import { Rows } from "../parts/List";
import { Empty, Facts, Lines, Panel } from "../parts/Page";
import { Status } from "../parts/Status";
import { SessionList } from "../sessions/SessionList";
import { useCaller } from "../shell/caller";
import { href } from "../shell/route";
import { PROFILES } from "./hints";
import { MeterKeys } from "./MeterKeys";

const CHARGING = ["Charging", "SuspendedEV", "SuspendedEVSE"];

const fault = (code: string | null) => code !== "NoError" && code;

export function Summary({ station }: { station: Schemas["Station"] }) {
  const { id, online } = station;
  const url = `${useCaller().stationUrl}/${encodeURIComponent(id)}`;
  return (
    <div className="split">
      <Stack>
        <Panel title="Connectors" about={!online && station.connectors.length > 0 && "As last reported"} flush>
          {station.connectors.length === 0 ? (
            <Empty>The station has not reported a connector yet.</Empty>
          ) : (
            <Rows
              items={station.connectors}
              rowKey={(connector) => `${connector.evseId}/${connector.connectorId}`}
              columns={[
                {
                  title: "EVSE",
                  cell: ({ evseId, connectorId }) =>
                    connectorId === 1 ? evseId : `${evseId}, connector ${connectorId}`,
                },
                {
                  title: "Status",
                  cell: (connector) => (
                    <Lines below={joined(fault(connector.errorCode), connector.vendorErrorCode, connector.info)}>
                      <Status of={connector.status} />
                    </Lines>
                  ),
                },
                { title: "Since", wide: true, cell: (connector) => moment(connector.statusAt) },
                {
                  title: "",
                  right: true,
                  cell: ({ evseId, connectorId, status }) =>
                    online && (
                      <Group gap={4} justify="flex-end">
                        {!CHARGING.includes(status) && (
                          <CommandButton
                            stationId={id}
                            command="RemoteStart"
                            label="Start"
                            initial={{ evseId }}
                            button={inRow}
                          />
                        )}
                        {status !== "Available" && (
                          <ActionButton
                            {...inRow}
                            label="Stop"
                            confirm={`This ends the session on EVSE ${evseId}.`}
                            run={() => sendOrThrow(id, "RemoteStop", { evseId })}
                            done="The station is stopping the session."
                          />
                        )}
                        <ActionButton
                          {...inRow}
                          label="Unlock"
                          confirm={`This frees the cable on EVSE ${evseId}, and can end its session.`}
                          run={() => sendOrThrow(id, "Unlock", { evseId, connectorId })}
                          done="The connector is unlocked."
                        />
                      </Group>
                    ),
                },
              ]}
            />
          )}
        </Panel>
        <Panel
          title="Latest sessions"
          flush
          actions={
            <Anchor href={href(["sessions"], { stationId: id })} fz="xs">
              All sessions
            </Anchor>
          }
        >
          <SessionList query={{ stationId: id }} first={8} />
        </Panel>
        <MeterKeys station={station} />
      </Stack>
      <Stack>
        <Panel title="Device">
          <Facts
            of={{
              Vendor: station.vendor,
              Model: station.model,
              "Serial number": station.serialNumber,
              Firmware: station.firmwareVersion,
              Meter: joined(station.meterType, station.meterSerialNumber) || undefined,
              SIM: station.iccid ?? undefined,
              Status: station.status ? (
                <Status of={station.status} label={joined(station.status, fault(station.errorCode))} />
              ) : undefined,
              "Last boot": joined(moment(station.bootedAt), station.bootReason),
              "Maximum power": power(station.maxWatts),
              Tariff: station.tariffId,
              "Time zone": station.timeZone,
            }}
          />
        </Panel>
        <Panel title="Connection">
          <Facts
            of={{
              URL: url,
              "Security profile": PROFILES[station.securityProfile],
              Address: station.address,
              Connected: moment(station.connectedAt),
              Disconnected: online ? undefined : joined(moment(station.disconnectedAt), station.disconnectReason),
              "Last heard": moment(station.lastSeenAt),
              Validation: station.validation,
            }}
          />
        </Panel>
      </Stack>
    </div>
  );
}
