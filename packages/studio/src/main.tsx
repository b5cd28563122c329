import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { queries } from "./api/queries.ts";
import { App } from "./shell/app.tsx";
import "@xyflow/react/dist/base.css";
import "./ui/theme.css";
import "./ui/controls.css";
import "./ui/surfaces.css";
import "./shell/shell.css";
import "./values/values.css";
import "./graph/graph.css";
import "./run/run.css";
import "./runs/runs.css";
import "./inbox/inbox.css";
import "./chat/chat.css";
import "./compare/compare.css";
import "./overview/overview.css";
import "./report/report.css";

createRoot(document.getElementById("root") as HTMLElement).render(
  <QueryClientProvider client={queries}>
    <App />
  </QueryClientProvider>,
);
