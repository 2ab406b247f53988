import { Code } from "@mantine/core";
import { api, byId, type Schemas } from "../api/client";
import { FormButton } from "../forms/Form";
import { ActionButton, inRow } from "../parts/ActionButton";
import { Rows } from "../parts/List";
import { Empty, Panel } from "../parts/Page";

/** The API replaces the whole list, so this reads it afresh. Without a key it only removes the EVSE's. */
async function setKey(stationId: string, evseId: number, key?: Schemas["MeterKey"]) {
  const { data } = await api.GET("/stations/{id}", byId(stationId));
  if (!data) throw new Error("The station could not be read.");
  const others = (data.meterKeys ?? []).filter((other) => other.evseId !== evseId);
  const meterKeys = (key ? [...others, key] : others).sort((a, b) => a.evseId - b.evseId);
  return api.PUT("/stations/{id}", { ...byId(stationId), body: { meterKeys } });
}

export function MeterKeys({ station: { id, meterKeys = [] } }: { station: Schemas["Station"] }) {
  return (
    <Panel
      title="Meter keys"
      flush
      actions={
        <FormButton
          label="Set key"
          title="Set meter key"
          button={inRow}
          schema="MeterKey"
          intro="This replaces any key that the EVSE has."
          verb="Save"
          hints={{ evseId: { label: "EVSE" } }}
          initial={{ evseId: Math.max(0, ...meterKeys.map((key) => key.evseId)) + 1 }}
          submit={(key) => setKey(id, key.evseId, key)}
        />
      }
    >
      {meterKeys.length === 0 ? (
        <Empty>Without a key, signed readings cannot be checked.</Empty>
      ) : (
        <Rows
          items={meterKeys}
          rowKey={(key) => String(key.evseId)}
          columns={[
            { title: "EVSE", cell: (key) => key.evseId },
            { title: "Public key", cell: (key) => <Code style={{ wordBreak: "break-all" }}>{key.publicKey}</Code> },
            {
              title: "",
              right: true,
              cell: ({ evseId }) => (
                <ActionButton
                  {...inRow}
                  label="Remove key"
                  confirm={`The signed readings of EVSE ${evseId} can no longer be checked.`}
                  run={() => setKey(id, evseId)}
                />
              ),
            },
          ]}
        />
      )}
    </Panel>
  );
}
