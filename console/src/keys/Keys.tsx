import { Badge, Code } from "@mantine/core";
import { api, body } from "../api/client";
import { BASE } from "../api/paths";
import { FormButton } from "../forms/Form";
import { ActionButton, inRow } from "../parts/ActionButton";
import { ShownOnce } from "../parts/Code";
import { moment, words } from "../parts/format";
import { List } from "../parts/List";
import { Lines, Page, Panel } from "../parts/Page";
import { useCaller } from "../shell/caller";

const ROLES = {
  "read-only": "Read-only: sees, and changes nothing",
  operator: "Operator: also changes and commands",
  admin: "Admin: also manages keys",
};

export function Keys() {
  const caller = useCaller();
  return (
    <Page
      title="API keys"
      about="For programs, and for signing in here"
      actions={
        <FormButton
          label="Create key"
          schema="NewApiKey"
          verb="Create"
          initial={{ role: "operator" }}
          hints={{ role: { options: ROLES } }}
          submit={(key) => body(api.POST("/keys", { body: key }))}
          outcome={(key) => <ShownOnce label="API key" value={key.apiKey ?? ""} />}
        />
      }
    >
      <Panel flush>
        <List
          name={["keys"]}
          read={(query) => api.GET("/keys", { params: { query } })}
          rowKey={(key) => key.id}
          empty="No keys yet. Give each person and program its own, and keep the admin key away."
          columns={[
            {
              title: "Key",
              cell: (key) => (
                <Lines below={key.id}>
                  {key.name || "Unnamed"} {key.id === caller.keyId && <Badge>Yours</Badge>}
                </Lines>
              ),
            },
            { title: "Role", cell: (key) => words(key.role) },
            { title: "Created", wide: true, cell: (key) => moment(key.createdAt) },
            { title: "Expires", wide: true, cell: (key) => moment(key.expiresAt) },
            {
              title: "",
              right: true,
              cell: ({ id, name }) => (
                <ActionButton
                  {...inRow}
                  color="gray"
                  label="Revoke"
                  confirm={`${name || id} stops working at once, and so does every sign-in made with it.`}
                  run={() => api.DELETE("/keys/{keyId}", { params: { path: { keyId: id } } })}
                />
              ),
            },
          ]}
        />
      </Panel>
      <Panel title="Audit log" about="Who changed or commanded what" flush>
        <List
          name={["audit"]}
          read={(query) => api.GET("/audit", { params: { query } })}
          rowKey={(entry) => entry.id}
          empty="Nothing has been changed yet."
          columns={[
            {
              title: "Request",
              cell: (entry) => (
                <Code className="breakable">
                  {entry.operation.split(" ")[0]} {entry.target.replace(BASE, "")}
                </Code>
              ),
            },
            { title: "Key", wide: true, cell: (entry) => entry.actor },
            { title: "Address", wide: true, cell: (entry) => entry.address },
            { title: "Status", cell: (entry) => entry.status },
            { title: "Time", right: true, cell: (entry) => moment(entry.at) },
          ]}
        />
      </Panel>
    </Page>
  );
}
