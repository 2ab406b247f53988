import { Alert, Button, NativeSelect, Paper, Progress, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useState, useSyncExternalStore } from "react";
import { FrameInspector } from "../frames/FrameInspector";
import { energy, power, protocol } from "../parts/format";
import { Failure } from "../parts/Loaded";
import { Empty, Link, Page, Panel } from "../parts/Page";
import { Status } from "../parts/Status";
import { useCaller } from "../shell/caller";
import { useTariffHint } from "../tariffs/hint";
import { Charger, statusOf } from "./Charger";
import { CARD, registerTestStation } from "./registerTestStation";
import type { Protocol } from "./stationCalls";

let running: Charger | undefined;

addEventListener("beforeunload", (event) => running?.transaction && event.preventDefault());

export function VirtualCharger() {
  const [charger, setCharger] = useState(running);
  const { mayChange } = useCaller();
  function run(next?: Charger) {
    running = next;
    setCharger(next);
  }
  return (
    <Page
      title="Virtual charger"
      about="A test station in this browser tab. It goes on charging while you look at other pages."
    >
      <div className="split" data-aside-first>
        {charger ? (
          <Controls charger={charger} onOff={() => run()} />
        ) : mayChange ? (
          <Setup onReady={run} />
        ) : (
          <Panel>
            <Empty>This needs an operator's key.</Empty>
          </Panel>
        )}
        {charger ? (
          <FrameInspector stationId={charger.setup.id} />
        ) : (
          <Panel title="Frames">
            <Empty>Switch the charger on to watch what it sends and receives.</Empty>
          </Panel>
        )}
      </div>
    </Page>
  );
}

function Setup({ onReady }: { onReady: (charger: Charger) => void }) {
  const tariffs = useTariffHint().suggestions ?? [];
  const [id, setId] = useInputState("VIRTUAL-1");
  const [vendor, setVendor] = useInputState("Ampwire");
  const [version, setVersion] = useInputState<string>("ocpp1.6");
  const [watts, setWatts] = useInputState("150000");
  const [chosen, setTariff] = useState<string>();
  const tariff = chosen ?? tariffs[0] ?? "";
  const start = useMutation({
    mutationFn: () => registerTestStation(id, tariff || null),
    onSuccess: () => onReady(new Charger({ id, vendor, protocol: version as Protocol, maxWatts: Number(watts) })),
  });
  return (
    <Panel title="Set up">
      <Stack
        component="form"
        gap="sm"
        onSubmit={(event) => {
          event.preventDefault();
          start.mutate();
        }}
      >
        <TextInput
          label="Station ID"
          required
          description="It is added as a test station, whose sessions are never billed."
          value={id}
          onChange={setId}
        />
        <TextInput label="Vendor" required maxLength={50} value={vendor} onChange={setVendor} />
        <SimpleGrid cols={2} spacing="sm">
          <NativeSelect
            label="Protocol"
            value={version}
            onChange={setVersion}
            data={["ocpp1.6", "ocpp2.0.1", "ocpp2.1"].map((value) => ({ value, label: protocol(value) }))}
          />
          <NativeSelect
            label="Power"
            value={watts}
            onChange={setWatts}
            data={[11, 22, 50, 150, 350].map((kw) => ({ value: String(kw * 1000), label: `${kw} kW` }))}
          />
        </SimpleGrid>
        <NativeSelect
          label="Tariff"
          value={tariff}
          onChange={({ target }) => setTariff(target.value)}
          data={[{ value: "", label: "None" }, ...tariffs]}
        />
        <Failure error={start.error} />
        <Button type="submit" loading={start.isPending}>
          Switch on
        </Button>
      </Stack>
    </Panel>
  );
}

function Controls({ charger, onOff }: { charger: Charger; onOff: () => void }) {
  const state = useSyncExternalStore(charger.subscribe, () => charger.state);
  const [token, setToken] = useInputState(CARD);
  const off = useMutation({ mutationFn: () => charger.switchOff(), onSuccess: onOff });
  const { plugged, charging, faulted } = state;
  return (
    <Panel
      title="Charger"
      about={
        <>
          <Link to={["stations", charger.setup.id]} /> · {protocol(charger.setup.protocol)}
        </>
      }
      actions={<Status of={state.connected ? "connected" : "connecting"} />}
    >
      <Stack gap="sm">
        <Paper bg="dark.8" c="gray.1" p="lg" ta="center" className="figure" withBorder>
          <span role="status">
            <Status of={statusOf(state)} />
          </span>
          <Text fz={40} fw={600} lts={-1}>
            {power(state.watts)}
          </Text>
          <Text c="dark.1">
            {energy(state.wh - state.startWh)} · {plugged ? `battery ${Math.floor(state.soc)}%` : "no car"}
          </Text>
          <Progress mt="md" color="teal.5" bg="dark.5" value={plugged ? state.soc : 0} aria-label="Battery" />
        </Paper>
        {state.notice && (
          <Alert color="yellow" p="sm">
            {state.notice}
          </Alert>
        )}
        <Button variant={plugged ? "default" : "filled"} onClick={() => charger.plug(!plugged)}>
          {plugged ? "Unplug" : "Plug in"}
        </Button>
        <SimpleGrid cols={2} spacing="xs">
          <TextInput aria-label="Token" maxLength={20} readOnly={charging} value={token} onChange={setToken} />
          {charging ? (
            <Button variant="default" onClick={() => charger.stop("Local")}>
              Stop
            </Button>
          ) : (
            <Button disabled={!charger.canStart || !token || !state.connected} onClick={() => charger.present(token)}>
              Present token
            </Button>
          )}
          <Button variant="default" onClick={() => charger.fault(!faulted)}>
            {faulted ? "Clear fault" : "Cause a fault"}
          </Button>
          <Button variant="default" loading={off.isPending} onClick={() => off.mutate()}>
            Switch off
          </Button>
        </SimpleGrid>
      </Stack>
    </Panel>
  );
}
