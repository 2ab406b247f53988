import { Button, Group, Loader, Modal, Stack, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useState } from "react";
import { api, byId } from "../api/client";
import { useRead } from "../api/reads";
import { Form } from "../forms/Form";
import { requireAbsent } from "../forms/requireAbsent";
import { inRow } from "../parts/ActionButton";
import { Copyable } from "../parts/Code";
import { joined } from "../parts/format";
import { randomHex } from "../parts/random";
import { Status } from "../parts/Status";
import { useCaller } from "../shell/caller";
import { href } from "../shell/route";
import { useStationHints } from "./hints";

interface Added {
  id: string;
  password?: string;
}

export function AddStation({ adopt }: { adopt?: string }) {
  const [opened, dialog] = useDisclosure();
  if (!useCaller().mayChange) return null;
  return (
    <>
      <Button {...(adopt && inRow)} onClick={dialog.open}>
        {adopt ? "Adopt" : "Add station"}
      </Button>
      <Modal
        opened={opened}
        onClose={dialog.close}
        title={adopt ? "Adopt station" : "Add station"}
        closeOnClickOutside={false}
        size={520}
      >
        <Steps adopt={adopt} />
      </Modal>
    </>
  );
}

function Steps({ adopt }: { adopt?: string }) {
  const [added, setAdded] = useState<Added>();
  const hints = useStationHints();
  if (added) return <Connect {...added} />;
  const password = {
    description: adopt
      ? "The one that the charger already has."
      : "A random one. Enter it in the charger, or replace it with the charger's own.",
  };
  return (
    <Form
      schema="StationSettings"
      verb={adopt ? "Adopt" : "Add"}
      onDone={setAdded}
      extra={{ id: { label: "Station ID", description: "As it is set in the charger. Letter case counts." } }}
      fields={["name", "securityProfile", "password", "tariffId"]}
      more={["timeZone", "validation", "test"]}
      hints={{ ...hints, password }}
      initial={{
        id: adopt,
        securityProfile: 1,
        password: adopt ? undefined : randomHex(10),
        timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
      }}
      submit={async (settings, extra): Promise<Added> => {
        const id = extra.id.trim();
        const needsPassword = settings.securityProfile === 1 || settings.securityProfile === 2;
        if (needsPassword && !settings.password) throw new Error("Security profiles 1 and 2 need a password.");
        const body = { ...settings, password: needsPassword ? settings.password : undefined };
        await requireAbsent(api.GET("/stations/{id}", byId(id)), `The station ${id}`);
        await api.PUT("/stations/{id}", { ...byId(id), body });
        return { id, password: body.password };
      }}
    />
  );
}

function Connect({ id, password }: Added) {
  const station = useRead(["station", id], () => api.GET("/stations/{id}", byId(id)), 2000).data;
  return (
    <Stack gap="sm">
      <Text c="dimmed">
        Enter these in the charger's OCPP settings. Many chargers add their ID to the URL themselves: leave it off for
        those.
      </Text>
      <Copyable label="URL" value={`${useCaller().stationUrl}/${encodeURIComponent(id)}`} />
      {password && (
        <>
          <Copyable label="User name" value={id} />
          <Copyable label="Password, shown only now" value={password} />
        </>
      )}
      <Group justify="space-between" mt="xs">
        <Group gap="xs" role="status">
          {station?.online ? (
            <Status of="online" label={joined("Connected", station.vendor, station.model)} />
          ) : (
            <>
              <Loader size={14} /> Waiting for the charger
            </>
          )}
        </Group>
        <Button component="a" href={href(["stations", id])}>
          Open station
        </Button>
      </Group>
    </Stack>
  );
}
