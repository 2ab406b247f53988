import { Anchor } from "@mantine/core";
import { api } from "../api/client";
import { BASE, pathOf } from "../api/paths";
import { moment } from "../parts/format";
import { List } from "../parts/List";
import { Lines, Link, Panel } from "../parts/Page";
import { Status } from "../parts/Status";

export function RawMessages({ stationId }: { stationId?: string }) {
  return (
    <Panel title="Messages kept raw" about="Refused, or not readable in full" flush>
      <List
        name={["raw messages", stationId]}
        read={(page) => api.GET("/raw-messages", { params: { query: { stationId, ...page } } })}
        rowKey={(message) => `${message.stationId} ${message.id}`}
        empty="Every message could be read."
        columns={[
          {
            title: "Message",
            cell: (message) => (
              <Lines
                below={
                  !stationId && <Link to={["stations", message.stationId, "deviations"]}>{message.stationId}</Link>
                }
              >
                {message.action}
              </Lines>
            ),
          },
          {
            title: "Outcome",
            cell: (message) => (
              <Lines below={<span className="breakable">{message.reason}</span>}>
                <Status of={message.outcome} />
              </Lines>
            ),
          },
          { title: "Received", wide: true, cell: (message) => moment(message.receivedAt) },
          {
            title: "",
            right: true,
            wide: true,
            cell: (message) => (
              <Anchor
                fz="xs"
                download="message.txt"
                href={
                  BASE + pathOf("/stations/{station}/raw-messages/{id}", { station: message.stationId, id: message.id })
                }
              >
                Download
              </Anchor>
            ),
          },
        ]}
      />
    </Panel>
  );
}
