import { Group, Stack } from "@mantine/core";
import { api, body, byId, type Schemas } from "../api/client";
import { useRead } from "../api/reads";
import { FormButton } from "../forms/Form";
import { ActionButton, inRow } from "../parts/ActionButton";
import { Copyable, ShownOnce } from "../parts/Code";
import { joined, words } from "../parts/format";
import { List } from "../parts/List";
import { Loaded } from "../parts/Loaded";
import { Facts, Lines, Page, Panel } from "../parts/Page";
import { Status } from "../parts/Status";

type Partner = Schemas["Partner"];

const partyHints = {
  countryCode: { description: "Two letters, such as NL." },
  partyId: { description: "Three letters or digits." },
};

const invitation = ({ versionsUrl, token }: Partner) => (
  <Stack gap="sm">
    <Copyable label="Versions URL, for the partner" value={versionsUrl} />
    <ShownOnce label="Token" value={token ?? ""} />
  </Stack>
);

export function Partners() {
  return (
    <Page
      title="OCPI partners"
      about="Roaming providers, hubs and national access points"
      actions={
        <FormButton
          label="Add partner"
          schema="NewPartner"
          verb="Add"
          hints={partyHints}
          initial={{ handshake: true }}
          fields={["name", "countryCode", "partyId", "role"]}
          more={["profile", "handshake", "askUnknownTokens", "locationsOnly"]}
          submit={(partner) => body(api.POST("/ocpi/partners", { body: partner }))}
          outcome={invitation}
        />
      }
    >
      <Panel flush>
        <List
          name={["partners"]}
          read={(query) => api.GET("/ocpi/partners", { params: { query } })}
          rowKey={(partner) => partner.id}
          empty="No partners yet. Add one to get the URL and token that it needs."
          columns={[
            {
              title: "Partner",
              cell: ({ name, countryCode, partyId, role }) => (
                <Lines below={joined(`${countryCode}*${partyId}`, role)}>{name}</Lines>
              ),
            },
            {
              title: "State",
              cell: ({ state, version }) => (
                <Lines below={version && `OCPI ${version}`}>
                  <Status of={state} />
                </Lines>
              ),
            },
            {
              title: "Its modules",
              wide: true,
              cell: ({ endpoints }) => Object.keys(endpoints).map(words).join(", ") || null,
            },
            { title: "", right: true, cell: (partner) => <Manage partner={partner} /> },
          ]}
        />
      </Panel>
      <Operator />
    </Page>
  );
}

function Manage({ partner }: { partner: Partner }) {
  const it = byId(partner.id);
  return (
    <Group gap={4} justify="flex-end">
      <FormButton
        label="Connect"
        title={`Connect to ${partner.name}`}
        button={inRow}
        schema="PartnerConnection"
        verb="Connect"
        fields={["versionsUrl", "token"]}
        more={["version", "endpoints", "oauth"]}
        intro="Use this when the partner has given you its URL and token. Left empty, it renews the registration."
        submit={(body) => api.POST("/ocpi/partners/{id}/connect", { ...it, body })}
      />
      <FormButton
        label="Edit"
        title={partner.name}
        button={inRow}
        schema="PartnerChange"
        verb="Save"
        initial={partner}
        submit={(body) => api.PATCH("/ocpi/partners/{id}", { ...it, body })}
      />
      <FormButton
        label="New token"
        button={inRow}
        schema="PartnerChange"
        fields={[]}
        verb="Replace the token"
        intro="Its present token stops working. A partner with a handshake must register again."
        submit={() => body(api.POST("/ocpi/partners/{id}/rotate-token", it))}
        outcome={invitation}
      />
      <ActionButton
        {...inRow}
        color="gray"
        label="Remove"
        confirm={`${partner.name} loses its access, and its drivers' tokens are removed.`}
        run={() => api.DELETE("/ocpi/partners/{id}", it)}
      />
    </Group>
  );
}

function Operator() {
  return (
    <Loaded read={useRead(["party"], () => api.GET("/ocpi/party"))}>
      {(party) => (
        <Panel
          title="Your party"
          about="As partners know you"
          actions={
            <FormButton
              label="Edit"
              title="Your party"
              button={{ size: "xs", variant: "default" }}
              schema="OcpiOperatorChange"
              verb="Save"
              initial={party}
              hints={partyHints}
              submit={(body) => api.PUT("/ocpi/party", { body })}
            />
          }
        >
          <Facts
            of={{
              Name: party.name,
              Party: `${party.countryCode}*${party.partyId}`,
              Website: party.website,
              Currency: party.currency,
            }}
          />
        </Panel>
      )}
    </Loaded>
  );
}
