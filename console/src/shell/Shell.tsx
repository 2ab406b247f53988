import {
  ActionIcon,
  AppShell,
  Box,
  Burger,
  Group,
  NavLink,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { LogOut, Moon, Sun } from "lucide-react";
import { Fragment, Suspense } from "react";
import { api } from "../api/client";
import { Page } from "../parts/Page";
import { Brand } from "./Brand";
import { useCaller } from "./caller";
import { DiskWarning } from "./DiskWarning";
import { ErrorBoundary } from "./ErrorBoundary";
import { useRoute } from "./route";
import { sections } from "./sections";

export function Shell() {
  const [path = "", id, tab] = useRoute().segments;
  const [menuOpen, menu] = useDisclosure();
  const caller = useCaller();
  const section = sections.find((candidate) => candidate.path === path);

  return (
    <AppShell
      header={{ height: { base: 52, sm: 0 } }}
      navbar={{ width: 216, breakpoint: "sm", collapsed: { mobile: !menuOpen } }}
      padding={{ base: "sm", sm: "lg" }}
    >
      <AppShell.Header hiddenFrom="sm">
        <Group h="100%" px="sm" justify="space-between">
          <Brand />
          <Burger opened={menuOpen} onClick={menu.toggle} size="sm" aria-label="Menu" />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar p="sm" className="navigation" data-open={menuOpen || undefined}>
        <Box px={8} pt={8} pb="lg" visibleFrom="sm">
          <Brand />
        </Box>
        <Box flex={1} style={{ overflowY: "auto" }}>
          {sections
            .filter((link) => !link.adminOnly || caller.role === "admin")
            .map((link) => (
              <Fragment key={link.path}>
                {link.heading && (
                  <Text size="xs" c="dimmed" px="sm" mt="md" mb={4}>
                    {link.heading}
                  </Text>
                )}
                <NavLink
                  href={`#/${link.path}`}
                  label={link.label}
                  leftSection={<link.icon size={16} />}
                  active={link === section}
                  aria-current={link === section ? "page" : undefined}
                  onClick={menu.close}
                  py={6}
                  bdrs="md"
                  fw={500}
                />
              </Fragment>
            ))}
        </Box>
        <Account />
      </AppShell.Navbar>
      <AppShell.Main>
        {caller.tenant === "default" && <DiskWarning />}
        <ErrorBoundary key={`${path}/${id}`}>
          <Suspense>{section ? section.page(id, tab) : <Page title="There is no such page" />}</Suspense>
        </ErrorBoundary>
      </AppShell.Main>
    </AppShell>
  );
}

function Account() {
  const caller = useCaller();
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === "dark" ? "light" : "dark";
  const signOut = () =>
    api.DELETE("/sign-in").then(
      () => location.reload(),
      (error: Error) => notifications.show({ color: "red", message: error.message }),
    );
  return (
    <Group gap={4} wrap="nowrap" pl="sm">
      <Box flex={1} miw={0}>
        <Text fw={500} truncate>
          {caller.tenant}
        </Text>
        <Text size="xs" c="dimmed">
          {caller.role} key
        </Text>
      </Box>
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={`Use ${other} colours`}
        title={`Use ${other} colours`}
        onClick={() => setColorScheme(other)}
      >
        {other === "dark" ? <Moon size={16} /> : <Sun size={16} />}
      </ActionIcon>
      <ActionIcon variant="subtle" color="gray" aria-label="Sign out" title="Sign out" onClick={signOut}>
        <LogOut size={16} />
      </ActionIcon>
    </Group>
  );
}
