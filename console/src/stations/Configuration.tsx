import { Badge, Box, Code } from "@mantine/core";
import { api } from "../api/client";
import { CommandButton } from "../commands/CommandButton";
import { sendOrThrow } from "../commands/send";
import { ActionButton, inRow } from "../parts/ActionButton";
import { TextFilter } from "../parts/Filter";
import { moment } from "../parts/format";
import { List } from "../parts/List";
import { Panel } from "../parts/Page";
import { useRoute } from "../shell/route";

export function Configuration({ id }: { id: string }) {
  const { search } = useRoute().filters;
  return (
    <Panel
      title="Configuration"
      about="As the station last reported it"
      flush
      actions={
        <>
          <TextFilter name="search" label="Search keys" width={160} />
          <ActionButton
            size="xs"
            label="Read from station"
            run={() => sendOrThrow(id, "GetConfig", {})}
            done="The station has answered."
          />
        </>
      }
    >
      <List
        name={["variables", id, search]}
        read={(page) => api.GET("/stations/{id}/variables", { params: { path: { id }, query: { search, ...page } } })}
        rowKey={(variable) => variable.key}
        empty={search ? "No key matches." : "Nothing has been read from this station yet."}
        columns={[
          {
            title: "Key",
            cell: ({ key, value }) => (
              <>
                <span className="breakable">{key}</span>
                <Box hiddenFrom="md" c="dimmed" className="breakable mono">
                  {value}
                </Box>
              </>
            ),
          },
          { title: "Value", wide: true, cell: ({ value }) => value && <Code className="breakable">{value}</Code> },
          { title: "Read", wide: true, cell: (variable) => moment(variable.updatedAt) },
          // A secret comes masked, and the mask must not go back as its value.
          {
            title: "",
            right: true,
            cell: ({ key, value, readonly }) =>
              readonly ? (
                <Badge>Read-only</Badge>
              ) : (
                <CommandButton
                  stationId={id}
                  command="SetConfig"
                  label="Change"
                  button={inRow}
                  initial={{ key, value: /^\*+$/.test(value ?? "") ? undefined : value }}
                />
              ),
          },
        ]}
      />
    </Panel>
  );
}
