import { Button } from "@mantine/core";
import { api, byId, type Schemas } from "../api/client";
import { ActionButton, inRow } from "../parts/ActionButton";
import { joined, moment, money, words } from "../parts/format";
import { List } from "../parts/List";
import { Lines, Link, Page, Panel } from "../parts/Page";
import { useCaller } from "../shell/caller";
import { href } from "../shell/route";
import { DIMENSIONS } from "./CostBreakdown";

function Prices({ tariff: { elements, currency } }: { tariff: Schemas["Tariff"] }) {
  const described = elements.slice(0, 4).map(({ price_components, restrictions = {} }, index) => ({
    key: index,
    prices: joined(
      ...price_components.map(({ type, price }) => {
        const { name, unit } = DIMENSIONS[type];
        return `${name} ${money(price, currency, true)}${unit ? `/${unit}` : ""}`;
      }),
    ),
    conditions: joined(
      ...Object.entries(restrictions).map(
        ([name, value]) => `${words(name)} ${String(value).toLowerCase().replaceAll(",", ", ")}`,
      ),
    ),
  }));
  return (
    <>
      {described.map(({ key, prices, conditions }) => (
        <Lines key={key} below={conditions}>
          {prices}
        </Lines>
      ))}
      {elements.length > 4 && "…"}
    </>
  );
}

export function Tariffs() {
  return (
    <Page
      title="Tariffs"
      about="A station's settings name the one that applies"
      actions={
        useCaller().mayChange && (
          <Button component="a" href={href(["tariffs"], { draft: "new" })}>
            Add tariff
          </Button>
        )
      }
    >
      <Panel flush>
        <List
          name={["tariffs"]}
          read={(query) => api.GET("/tariffs", { params: { query } })}
          rowKey={({ id = "" }) => id}
          empty="No tariffs yet. Without one, sessions have no cost."
          columns={[
            {
              title: "Tariff",
              cell: ({ id = "", tariff_alt_text }) => (
                <Lines below={tariff_alt_text?.[0]?.text}>
                  <Link to={["tariffs", id]} />
                </Lines>
              ),
            },
            { title: "Prices without VAT", cell: (tariff) => <Prices tariff={tariff} /> },
            { title: "Changed", wide: true, cell: (tariff) => moment(tariff.last_updated) },
            {
              title: "",
              right: true,
              cell: ({ id = "" }) => (
                <ActionButton
                  {...inRow}
                  color="gray"
                  label="Remove"
                  confirm={`New sessions on stations that name ${id} will be held for review.`}
                  run={() => api.DELETE("/tariffs/{id}", byId(id))}
                />
              ),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
