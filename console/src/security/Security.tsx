import { api } from "../api/client";
import { TextFilter } from "../parts/Filter";
import { joined, moment, number, words } from "../parts/format";
import { List } from "../parts/List";
import { Lines, Link, Page, Panel } from "../parts/Page";
import { useRoute } from "../shell/route";

export function Security() {
  const { stationId } = useRoute().filters;
  return (
    <Page
      title="Security"
      about="What Ampwire refused, and what stations reported. Repeats within an hour are counted together."
    >
      <Panel flush actions={<TextFilter name="stationId" label="Station ID" />}>
        <List
          name={["security events", stationId]}
          read={(page) => api.GET("/security-events", { params: { query: { stationId, ...page } } })}
          rowKey={(event) => event.id}
          empty="No security events."
          columns={[
            {
              title: "Event",
              cell: (event) => (
                <Lines below={joined(event.cause && words(event.cause), event.detail)}>{words(event.type)}</Lines>
              ),
            },
            {
              title: "Station",
              cell: (event) => (
                <Lines below={event.address}>
                  {event.stationId ? <Link to={["stations", event.stationId]} /> : "Not registered"}
                </Lines>
              ),
            },
            {
              title: "Reported by",
              wide: true,
              cell: (event) => (event.source === "bridge" ? "Ampwire" : "The station"),
            },
            { title: "Times", wide: true, right: true, cell: (event) => number(event.count) },
            { title: "Last seen", right: true, cell: (event) => moment(event.lastAt) },
          ]}
        />
      </Panel>
    </Page>
  );
}
