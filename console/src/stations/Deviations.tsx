import { Stack } from "@mantine/core";
import { api, byId } from "../api/client";
import { ActionButton } from "../parts/ActionButton";
import { joined, moment, number } from "../parts/format";
import { List } from "../parts/List";
import { Lines, Panel } from "../parts/Page";
import { RawMessages } from "../traffic/RawMessages";

export function Deviations({ id }: { id: string }) {
  return (
    <Stack>
      <Panel
        title="Protocol deviations"
        about="Where this station departs from OCPP"
        flush
        actions={
          <ActionButton
            size="xs"
            label="Clear"
            confirm="Counting starts again, as it should after a firmware update."
            run={() => api.DELETE("/stations/{id}/deviations", byId(id))}
          />
        }
      >
        <List
          name={["deviations", id]}
          read={(query) => api.GET("/stations/{id}/deviations", { params: { path: { id }, query } })}
          rowKey={({ kind, action, field }) => joined(kind, action, field)}
          empty="Everything that it has sent follows the specification."
          columns={[
            {
              title: "Message",
              cell: ({ action, field }) => <Lines below={<span className="breakable">{field}</span>}>{action}</Lines>,
            },
            { title: "Deviation", cell: (deviation) => deviation.description },
            { title: "Times", right: true, cell: (deviation) => number(deviation.count) },
            { title: "Last seen", wide: true, right: true, cell: (deviation) => moment(deviation.lastSeenAt) },
          ]}
        />
      </Panel>
      <RawMessages stationId={id} />
    </Stack>
  );
}
