import { Button, type ButtonProps, Group, Modal, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { useMutation } from "@tanstack/react-query";
import { useCaller } from "../shell/caller";

/** For a button in a table's row. */
export const inRow = { size: "compact-xs", variant: "subtle" } as const;

interface Props<T> extends ButtonProps {
  label: string;
  run: () => Promise<T>;
  /** Asks first, with these consequences. */
  confirm?: string;
  done?: string | ((result: T) => string);
  /** It changes nothing, so a read-only key may use it. */
  reads?: boolean;
}

/** A button that makes one request and reports how it went. */
export function ActionButton<T>({ label, run, confirm, done, reads, ...button }: Props<T>) {
  const [asking, question] = useDisclosure();
  const { mutate, isPending } = useMutation({
    mutationFn: run,
    onSuccess: (result) => done && notifications.show({ message: typeof done === "string" ? done : done(result) }),
    onError: (error) => notifications.show({ color: "red", title: label, message: error.message, autoClose: 12_000 }),
    onSettled: question.close,
  });
  if (!useCaller().mayChange && !reads) return null;
  return (
    <>
      <Button
        variant="default"
        {...button}
        loading={isPending && !confirm}
        onClick={() => (confirm ? question.open() : mutate())}
      >
        {label}
      </Button>
      {asking && (
        <Modal opened onClose={question.close} title={`${label}?`}>
          <Text>{confirm}</Text>
          <Group justify="flex-end" mt="lg" gap="xs">
            <Button variant="default" onClick={question.close} data-autofocus>
              Cancel
            </Button>
            <Button color="red" loading={isPending} onClick={() => mutate()}>
              {label}
            </Button>
          </Group>
        </Modal>
      )}
    </>
  );
}
