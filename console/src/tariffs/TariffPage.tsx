import { Button, NumberInput, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { useDebouncedValue, useInputState } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, body, byId, type Schemas } from "../api/client";
import { requireAbsent } from "../forms/requireAbsent";
import { ActionButton } from "../parts/ActionButton";
import { Loaded } from "../parts/Loaded";
import { Empty, Page, Panel } from "../parts/Page";
import { useCaller } from "../shell/caller";
import { go, useRoute } from "../shell/route";
import { CostBreakdown } from "./CostBreakdown";
import { newElement, TariffElement } from "./TariffElement";
import { Tariffs } from "./Tariffs";

type Tariff = Schemas["Tariff"];

export function TariffPage({ id }: { id?: string }) {
  const { draft } = useRoute().filters;
  if (id) return <Stored id={id} />;
  return draft ? <Editor initial={{ currency: "EUR", elements: [newElement()] }} /> : <Tariffs />;
}

function Stored({ id }: { id: string }) {
  const read = useQuery({
    queryKey: ["tariff", id],
    queryFn: () => body(api.GET("/tariffs/{id}", byId(id))),
    refetchInterval: false,
    gcTime: 0,
  });
  return <Loaded read={read}>{(tariff) => <Editor initial={tariff} />}</Loaded>;
}

/** Whatever has no input here, such as an energy mix, is saved as it was. */
function Editor({ initial }: { initial: Tariff }) {
  const [id, setId] = useInputState(initial.id ?? "");
  const [draft, setDraft] = useState(initial);
  const edit = (change: Partial<Tariff>) => setDraft({ ...draft, ...change });
  const { elements, tariff_alt_text: [text, ...translations] = [] } = draft;

  async function save() {
    if (!id) throw new Error("The tariff needs an ID.");
    if (!initial.id) await requireAbsent(api.GET("/tariffs/{id}", byId(id)), `The tariff ${id}`);
    await api.PUT("/tariffs/{id}", { ...byId(id), body: draft });
    go("tariffs");
  }

  return (
    <Page
      title={initial.id ?? "New tariff"}
      parent="tariffs"
      about="Sessions that have opened keep the tariff as it was"
      actions={<ActionButton variant="filled" label="Save" run={save} done="The tariff is saved." />}
    >
      <div className="split">
        <Stack>
          <Panel>
            <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
              <TextInput
                label="ID"
                required
                maxLength={36}
                readOnly={initial.id !== undefined}
                value={id}
                onChange={setId}
              />
              <TextInput
                label="Currency"
                required
                maxLength={3}
                value={draft.currency}
                onChange={({ target }) => edit({ currency: target.value.toUpperCase() })}
              />
              <TextInput
                label="Description"
                value={text?.text ?? ""}
                onChange={({ target }) =>
                  edit({ tariff_alt_text: [{ language: text?.language ?? "en", text: target.value }, ...translations] })
                }
              />
            </SimpleGrid>
          </Panel>
          {elements.map((element, index) => (
            <TariffElement
              // biome-ignore lint/suspicious/noArrayIndexKey: an element has no identity but its place.
              key={`${index} of ${elements.length}`}
              number={index + 1}
              element={element}
              onChange={(next) => edit({ elements: elements.with(index, next) })}
              onRemove={elements.length > 1 ? () => edit({ elements: elements.toSpliced(index, 1) }) : undefined}
              onRaise={
                index > 0
                  ? () => edit({ elements: elements.toSpliced(index, 1).toSpliced(index - 1, 0, element) })
                  : undefined
              }
            />
          ))}
          <Button variant="default" mr="auto" onClick={() => edit({ elements: [...elements, newElement()] })}>
            Add rule
          </Button>
        </Stack>
        <Stack>
          <Quote tariff={draft} />
        </Stack>
      </div>
    </Page>
  );
}

function Quote({ tariff }: { tariff: Tariff }) {
  const [kwh, setKwh] = useState<number | string>(20);
  const [charging, setCharging] = useState<number | string>(60);
  const [parked, setParked] = useState<number | string>(30);
  const [settled] = useDebouncedValue(tariff, 400);
  const charge = {
    energyWh: Number(kwh) * 1000,
    chargingSeconds: Number(charging) * 60,
    parkedSeconds: Number(parked) * 60,
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  };
  const { mayChange } = useCaller();
  const quote = useQuery({
    queryKey: ["quote", settled, charge],
    queryFn: () => body(api.POST("/quotes", { body: { tariff: settled, charge } })),
    placeholderData: keepPreviousData,
    staleTime: "static",
    refetchInterval: false,
    enabled: mayChange,
  });
  const whole = { hideControls: true, allowNegative: false, allowDecimal: false, size: "xs" } as const;
  return (
    <Panel title="Try it" about="On a charge that starts now" flush>
      <SimpleGrid cols={3} spacing="xs" px="md" pb="sm">
        <NumberInput {...whole} label="Energy" suffix=" kWh" value={kwh} onChange={setKwh} />
        <NumberInput {...whole} label="Charging" suffix=" min" value={charging} onChange={setCharging} />
        <NumberInput {...whole} label="Parked" suffix=" min" value={parked} onChange={setParked} />
      </SimpleGrid>
      {mayChange ? (
        <Loaded read={quote}>{(breakdown) => <CostBreakdown of={breakdown} />}</Loaded>
      ) : (
        <Empty>This needs an operator's key.</Empty>
      )}
    </Panel>
  );
}
