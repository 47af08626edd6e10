/** What is shown under the prompt, as plain data. Styles are SGR sequences. */
export type Panel = MenuPanel | PreviewPanel;

export interface MenuCell {
  readonly label: string;
  readonly description: string;
  readonly style: string;
}

export interface MenuPanel {
  readonly kind: "menu";
  readonly rows: readonly (readonly MenuCell[])[];
  readonly cellWidth: number;
  readonly descriptionStyle: string;
  readonly footer: string;
  readonly footerStyle: string;
}

export interface PreviewPanel {
  readonly kind: "preview";
  readonly lines: readonly string[];
  readonly footer: string;
  readonly footerStyle: string;
}

export interface PanelRequest {
  readonly panel: Panel;
  readonly columns: number;
}
