import { Group } from "@mantine/core";
import { api, type Schemas } from "../api/client";
import { CsvImport } from "../forms/CsvImport";
import { FormButton } from "../forms/Form";
import { requireAbsent } from "../forms/requireAbsent";
import { ActionButton, inRow } from "../parts/ActionButton";
import { ChoiceFilter, oneOf, TextFilter } from "../parts/Filter";
import { count, joined, moment } from "../parts/format";
import { List } from "../parts/List";
import { Lines, Page, Panel } from "../parts/Page";
import { Status } from "../parts/Status";
import { useRoute } from "../shell/route";

type Settings = Schemas["TokenSettings"];

const STATUSES = ["Accepted", "Blocked"] as const;
const named = (idToken: string) => ({ params: { path: { idToken } } });
const put = (idToken: string, body: Settings) => api.PUT("/tokens/{idToken}", { ...named(idToken), body });
const form = {
  schema: "TokenSettings" as const,
  fields: ["label", "status", "expiresAt"] satisfies (keyof Settings)[],
  more: ["parent", "maxSessions", "stationIds", "type"] satisfies (keyof Settings)[],
  hints: { status: { required: true, description: "" }, parent: { label: "Group", description: "" } },
};

export function Tokens() {
  const { filters } = useRoute();
  const query = { search: filters.search, status: oneOf(STATUSES, filters.status) };
  const add = async (body: Settings, { idToken }: { idToken: string }) => {
    await requireAbsent(api.GET("/tokens/{idToken}", named(idToken.trim())), `The token ${idToken}`);
    await put(idToken.trim(), body);
  };
  return (
    <Page
      title="Tokens"
      about="The cards and IDs that may charge"
      actions={
        <>
          <CsvImport kind="tokens" columns="idToken, label, status, expiresAt" />
          <FormButton
            {...form}
            label="Add token"
            verb="Add"
            extra={{ idToken: { label: "Token", description: "As the station reads it. Letter case does not count." } }}
            initial={{ status: "Accepted" }}
            submit={add}
          />
        </>
      }
    >
      <Panel
        flush
        actions={
          <>
            <TextFilter name="search" label="Search tokens" />
            <ChoiceFilter name="status" label="Any status" options={STATUSES} />
          </>
        }
      >
        <List
          name={["tokens", query]}
          read={(page) => api.GET("/tokens", { params: { query: { ...query, ...page } } })}
          rowKey={(token) => token.idToken}
          empty={
            query.search || query.status
              ? "No token matches."
              : "No tokens yet. Stations refuse a card until it is added here."
          }
          columns={[
            { title: "Token", cell: (token) => <Lines below={token.label}>{token.idToken}</Lines> },
            {
              title: "Status",
              cell: ({ status, expiresAt }) => (
                <Status
                  of={status === "Accepted" && expiresAt && new Date(expiresAt) < new Date() ? "expired" : status}
                />
              ),
            },
            { title: "Group", wide: true, cell: (token) => token.parent },
            {
              title: "Limits",
              wide: true,
              cell: ({ maxSessions, stationIds }) =>
                joined(
                  maxSessions !== null && `${maxSessions} at once`,
                  stationIds && count(stationIds.length, "station"),
                ) || null,
            },
            { title: "Expires", wide: true, cell: (token) => moment(token.expiresAt) },
            {
              title: "",
              right: true,
              cell: (token) => (
                <Group gap={4} justify="flex-end">
                  <FormButton
                    {...form}
                    label="Edit"
                    title={token.idToken}
                    button={inRow}
                    verb="Save"
                    initial={token}
                    submit={(body) => put(token.idToken, body)}
                  />
                  <ActionButton
                    {...inRow}
                    color="gray"
                    label="Remove"
                    confirm={`${token.idToken} will no longer be accepted.`}
                    run={() => api.DELETE("/tokens/{idToken}", named(token.idToken))}
                  />
                </Group>
              ),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
