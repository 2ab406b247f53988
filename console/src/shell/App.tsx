import { useQuery } from "@tanstack/react-query";
import { api, body, isProblem } from "../api/client";
import { CALLER } from "../api/reads";
import { CallerContext } from "./caller";
import { useRoute } from "./route";
import { Shell } from "./Shell";
import { SignIn } from "./SignIn";

export function App() {
  const [section, link] = useRoute().segments;
  const caller = useQuery({
    queryKey: [CALLER],
    queryFn: () => body(api.GET("/me")).catch((error) => (isProblem(error, 401) ? null : Promise.reject(error))),
    staleTime: "static",
    refetchInterval: false,
  });
  if (section === "sign-in") return <SignIn link={link} />;
  if (caller.isPending) return null;
  if (!caller.data) return <SignIn />;
  return (
    <CallerContext value={caller.data}>
      <Shell />
    </CallerContext>
  );
}
