// The entry point of dist/ui.mjs, the only bundle that holds Ink and React.
import { parentPort } from "node:worker_threads";
import { renderToString } from "ink";
import type { PanelRequest } from "./panel.ts";
import { rowsOf } from "./views.tsx";

const CACHED_ROWS = 500;
const drawnRows = new Map<string, string>();

parentPort?.on("message", ({ panel, columns }: PanelRequest) => {
  if (drawnRows.size > CACHED_ROWS) drawnRows.clear();
  const lines = rowsOf(panel).map((row) => {
    const key = JSON.stringify([row.props, columns]);
    const line = drawnRows.get(key) ?? renderToString(row, { columns });
    drawnRows.set(key, line);
    return line;
  });
  parentPort?.postMessage(lines);
});
