import { Box, Text } from "ink";
import type { ReactElement } from "react";
import { paint } from "../../terminal/style.ts";
import type { MenuCell, Panel } from "./panel.ts";

interface MenuRowProps {
  readonly cells: readonly MenuCell[];
  readonly cellWidth: number;
  readonly descriptionStyle: string;
}

/** A panel as one element for each row, so that a row that has not changed need not be drawn again. */
export function rowsOf(panel: Panel): ReactElement[] {
  const footer = panel.footer === "" ? [] : [<Line key="footer" text={paint(panel.footerStyle, panel.footer)} />];
  if (panel.kind === "preview") return [...panel.lines.map((line) => <Line key={line} text={line} />), ...footer];
  const { cellWidth, descriptionStyle } = panel;
  const rows = panel.rows.map((cells) => (
    <MenuRow key={cells[0].label} cells={cells} cellWidth={cellWidth} descriptionStyle={descriptionStyle} />
  ));
  return [...rows, ...footer];
}

function Line({ text }: { readonly text: string }) {
  return <Text wrap="truncate">{text}</Text>;
}

function MenuRow({ cells, cellWidth, descriptionStyle }: MenuRowProps) {
  const { description } = cells[0];
  return (
    <Box>
      {cells.map(({ label, style }) => (
        <Box key={label} width={cellWidth} paddingRight={2} flexShrink={0}>
          <Line text={paint(style, label)} />
        </Box>
      ))}
      {description !== "" && <Line text={paint(descriptionStyle, description)} />}
    </Box>
  );
}
