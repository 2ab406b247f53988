import { Button, CloseButton, Group, NativeSelect, NumberInput, SimpleGrid, Stack } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import type { Schemas } from "../api/client";
import { resolved, useDescription } from "../api/description";
import { Field } from "../forms/Field";
import { inRow } from "../parts/ActionButton";
import { oneOf } from "../parts/Filter";
import { count } from "../parts/format";
import { Panel } from "../parts/Page";
import { DIMENSIONS } from "./CostBreakdown";

type Price = Schemas["PriceComponent"];
type TariffElement = Schemas["TariffElement"];

const TYPES = ["ENERGY", "TIME", "PARKING_TIME", "FLAT"] as const;

export const newElement = (): TariffElement => ({ price_components: [{ type: "ENERGY", price: 0, step_size: 1 }] });

interface Props {
  number: number;
  element: TariffElement;
  onChange: (element: TariffElement) => void;
  onRemove?: () => void;
  onRaise?: () => void;
}

/** One element of an OCPI tariff: prices, and the conditions under which they hold. */
export function TariffElement({ number, element, onChange, onRemove, onRaise }: Props) {
  const schemas = useDescription().data?.components.schemas ?? {};
  const [open, conditions] = useDisclosure();
  const prices = element.price_components;
  const setPrices = (price_components: Price[]) => onChange({ ...element, price_components });
  const unused = TYPES.filter((type) => prices.every((price) => price.type !== type));
  const [next] = unused;
  const restricted = Object.values(element.restrictions ?? {}).filter((value) => value !== undefined).length;
  return (
    <Panel
      title={`Rule ${number}`}
      about={number === 1 && "For each kind of price, the first rule whose conditions hold applies"}
      actions={
        <>
          {onRaise && (
            <Button {...inRow} color="gray" onClick={onRaise}>
              Move up
            </Button>
          )}
          {onRemove && (
            <Button {...inRow} color="gray" onClick={onRemove}>
              Remove
            </Button>
          )}
        </>
      }
    >
      <Stack gap="sm">
        {prices.map((price, index) => (
          <Group key={price.type} wrap="nowrap" align="flex-end" gap="xs">
            <PriceInputs
              price={price}
              types={[price.type, ...unused]}
              onChange={(changed) => setPrices(prices.with(index, changed))}
            />
            <CloseButton
              mb={4}
              aria-label="Remove price"
              disabled={prices.length === 1}
              onClick={() => setPrices(prices.toSpliced(index, 1))}
            />
          </Group>
        ))}
        <Group gap="xs">
          {next && (
            <Button
              {...inRow}
              onClick={() => setPrices([...prices, { type: next, price: 0, vat: prices[0]?.vat, step_size: 1 }])}
            >
              Add price
            </Button>
          )}
          <Button {...inRow} aria-expanded={open} onClick={conditions.toggle}>
            {open ? "Hide conditions" : restricted ? `Show ${count(restricted, "condition")}` : "Add conditions"}
          </Button>
        </Group>
        {open && (
          <Field
            name=""
            schema={resolved(schemas.TariffRestrictions ?? {}, schemas)}
            value={element.restrictions}
            onChange={(restrictions) =>
              onChange({ ...element, restrictions: restrictions as TariffElement["restrictions"] })
            }
          />
        )}
      </Stack>
    </Panel>
  );
}

function PriceInputs({
  price,
  types,
  onChange,
}: {
  price: Price;
  types: Price["type"][];
  onChange: (price: Price) => void;
}) {
  const { unit } = DIMENSIONS[price.type];
  return (
    <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="xs" flex={1}>
      <NativeSelect
        label="For"
        data={types.map((value) => ({ value, label: DIMENSIONS[value].name }))}
        value={price.type}
        onChange={({ target }) => onChange({ ...price, type: oneOf(TYPES, target.value) ?? price.type })}
      />
      <Field
        name="price"
        hint={{ label: unit ? `Net price per ${unit === "h" ? "hour" : unit}` : "Net price" }}
        schema={{ type: "number" }}
        value={price.price}
        onChange={(value) => onChange({ ...price, price: value as number })}
      />
      <Field
        name="vat"
        hint={{ label: "VAT, in %" }}
        schema={{ type: "number" }}
        value={price.vat}
        onChange={(value) => onChange({ ...price, vat: value as number | undefined })}
      />
      {unit && (
        <NumberInput
          label={`Step, in ${unit === "h" ? "seconds" : "Wh"}`}
          hideControls
          allowDecimal={false}
          allowNegative={false}
          value={price.step_size}
          onChange={(value) => onChange({ ...price, step_size: Number(value) })}
        />
      )}
    </SimpleGrid>
  );
}
