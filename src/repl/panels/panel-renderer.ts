import { dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Panel, PanelRequest } from "./panel.ts";

/** Has Ink draw panels on a thread of its own, because loading it and drawing a frame both take longer than a key may. */
export class PanelRenderer {
  private readonly onDrawn: () => void;
  private worker: Worker | undefined;
  private failure: string | undefined;
  private wanted: { request: PanelRequest; key: string } | undefined;
  private drawing: typeof this.wanted;
  private drawn: { kind: Panel["kind"]; key: string; lines: readonly string[] } | undefined;

  constructor(onDrawn: () => void) {
    this.onDrawn = onDrawn;
  }

  start(): void {
    if (this.worker) return;
    // An empty environment keeps Ink from reading `DEV` and `CI`.
    this.worker = new Worker(join(dirname(import.meta.filename), "ui.mjs"), { env: {} });
    this.worker.on("message", (lines: string[]) => this.receive(lines));
    this.worker.on("error", (error) => {
      this.failure = `Menus and previews cannot be drawn: ${error.message}`;
      this.onDrawn();
    });
    this.worker.unref();
  }

  stop(): void {
    this.worker?.terminate();
  }

  /** The panel's lines, or until they are ready those of the last panel of its kind. */
  linesOf(panel: Panel | undefined, columns: number): readonly string[] {
    const request = panel && { panel, columns };
    this.wanted = request && { request, key: JSON.stringify(request) };
    if (this.drawn?.kind !== panel?.kind) this.drawn = undefined;
    this.send();
    return panel && this.failure ? [this.failure] : (this.drawn?.lines ?? []);
  }

  private send(): void {
    if (this.drawing || !this.wanted || this.wanted.key === this.drawn?.key) return;
    this.start();
    this.drawing = this.wanted;
    this.worker?.postMessage(this.wanted.request);
  }

  private receive(lines: readonly string[]): void {
    const { drawing } = this;
    this.drawing = undefined;
    if (drawing && this.wanted) this.drawn = { kind: drawing.request.panel.kind, key: drawing.key, lines };
    this.onDrawn();
  }
}
